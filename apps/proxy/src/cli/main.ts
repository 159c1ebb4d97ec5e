#!/usr/bin/env node
import { CommanderError } from 'commander';
import { messageOf, systemCodeOf, userErrorCode } from '../user-error.ts';
import { description, version } from '../version.ts';
import { defineBrowser } from './commands/browser.ts';
import { defineCode } from './commands/code.ts';
import { defineConnect } from './commands/connect.ts';
import { defineDecode } from './commands/decode.ts';
import { defineInspect } from './commands/inspect.ts';
import { defineServe } from './commands/serve.ts';
import { defineTap } from './commands/tap.ts';
import { CommandWithEnvironment } from './environment.ts';
import { warn } from './terminal.ts';

const EXIT = { failed: 1, usage: 2 };

// `wstap ... | head` closes the pipe early, which is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (!['EPIPE', 'EIO'].includes(systemCodeOf(error))) throw error;
  });
}

const program = new CommandWithEnvironment('wstap')
  .description(description)
  .version(version)
  .usage('[target] [options]\n       wstap <command> [options]')
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({
    outputError: (text) =>
      warn(
        text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  });
// The tap comes last, since commands inherit the settings that the program has when they are defined.
for (const define of [
  defineCode,
  defineDecode,
  defineInspect,
  defineConnect,
  defineServe,
  defineBrowser,
  defineTap,
])
  define(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.usage;
  else if (userErrorCode(error)) {
    warn(messageOf(error));
    process.exitCode = EXIT.failed;
  } else throw error;
}
