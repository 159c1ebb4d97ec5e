import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const examples = Array.from(
  readFileSync('docs/library.md', 'utf8').matchAll(/```js\n(.*?)```/gs),
  ([, code]) => code,
);

test.each(examples.map((code, at) => [at + 1, code]))(
  'example %i of the library page gives what it says',
  (_number, code) => {
    const checked = code.replace(/^(.+); \/\/ => (.+)$/gm, 'assert.deepEqual($1, $2); console.log("ok");');
    const input = `import assert from 'node:assert/strict';\n${checked}`;
    const output = execFileSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' });
    expect(output.match(/ok/g)).toHaveLength(code.split('// =>').length - 1);
  },
);
