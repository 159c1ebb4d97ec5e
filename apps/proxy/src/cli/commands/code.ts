import { searchCloseCodes } from '@wstap/protocol';
import type { Command } from 'commander';
import { UserError } from '../../user-error.ts';
import { addCodeFlags, type CodeFlags } from '../options.ts';
import { printEntry } from '../print-entry.ts';
import { knownTeamCodes } from '../team-codes.ts';
import { escapeControls, printableJson, Terminal } from '../terminal.ts';

const SHOWN_IN_FULL = 2;

const EXAMPLES = `
Examples:
  wstap code 1006
  wstap code TOOBIG
  wstap code "10:06:01 [4002] discord closed with code 4004"`;

export function defineCode(program: Command): void {
  const command = program
    .command('code')
    .description('look up a close code by number, name, words or log line')
    .argument('<query...>', '- for standard input')
    .option('--json', 'print JSON');
  addCodeFlags(command).addHelpText('after', EXAMPLES).action(run);
}

async function run(words: string[], flags: CodeFlags & { json?: boolean }): Promise<void> {
  const terminal = new Terminal(process.stdout);
  const query = words.join() === '-' ? await readInput() : words.join(' ');
  const items = searchCloseCodes(query, { teamCodes: await knownTeamCodes(flags) });
  if (flags.json) terminal.line(printableJson({ items }));
  if (items.length === 0)
    throw new UserError(
      'not_found',
      'No close code matches that. Try a number, such as 1006, or fewer words.',
    );
  if (flags.json) return;
  for (const [at, item] of items.slice(0, SHOWN_IN_FULL).entries()) {
    if (at > 0) terminal.line();
    printEntry(terminal, item);
  }
  if (items.length > SHOWN_IN_FULL) terminal.line('\nAlso matching:');
  for (const { code, matched, title } of items.slice(SHOWN_IN_FULL))
    terminal.line(`  ${code}  ${escapeControls(matched || title)}`);
}

async function readInput(): Promise<string> {
  const [{ buffer }, { decodeTextFile }] = await Promise.all([
    import('node:stream/consumers'),
    import('@wstap/formats'),
  ]);
  const { text } = decodeTextFile(await buffer(process.stdin));
  if (!text.trim()) throw new UserError('not_found', 'Standard input was empty.');
  return text;
}
