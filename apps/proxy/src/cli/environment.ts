import { Command, type Option } from 'commander';

/** A command whose every flag has a variable too: `--public-url` is `WSTAP_PUBLIC_URL`. */
export class CommandWithEnvironment extends Command {
  override createCommand(name?: string): Command {
    return new CommandWithEnvironment(name);
  }

  override addOption(option: Option): this {
    const name = `WSTAP_${option.name().toUpperCase().replaceAll('-', '_')}`;
    // Commander takes any value at all to mean that a switch is on.
    const unset = option.required ? /^$/ : /^(|0|false|no|off)$/i;
    return super.addOption(unset.test(process.env[name] ?? '') ? option : option.env(name));
  }
}
