import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startProcess, startTapCli } from '@wstap/proxy/testing/cli';
import { openClient, roundTrip, wsServer } from '@wstap/proxy/testing/peers';
import { temporaryFolder } from '@wstap/proxy/testing/wstap';
import { expect, test } from 'vitest';

const INSTALL_TIMEOUT_MS = 300_000;

async function run(command, cwd) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV|npm_(package|lifecycle)|npm_config_local_prefix)/.test(name),
    ),
  );
  const { status, stdout, stderr } = await startProcess([command], { cwd, env, shell: true }).exited;
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

async function expectWorkingInstall(source) {
  const project = temporaryFolder();
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  await run(`npm install --no-audit --no-fund --prefer-offline "${source}"`, project);
  expect(await run('npx --no-install wstap --version', project)).toMatch(/^\d+\.\d+/);

  const command = [process.execPath, join(project, 'node_modules/wstap/dist/cli.js')];
  const { tapUrl, api, url } = await startTapCli((await wsServer()).url, [], {
    command,
    cwd: temporaryFolder(),
  });
  await roundTrip(await openClient(tapUrl), 'installed');
  await api.connection(({ frameCount }) => frameCount === 2);
  const script = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text())[1];
  expect((await fetch(url + script)).status).toBe(200);

  const program = `import { buildCloseFrame, readCloseFrame } from 'wstap/protocol';
    const code: number | null = readCloseFrame(buildCloseFrame({ code: 'SERVICE_RESTART' })).code;
    // @ts-expect-error: the names are typed
    export const misspelt = () => buildCloseFrame({ code: 'NO_SUCH_NAME' });
    console.log(code);`;
  writeFileSync(join(project, 'use.ts'), program);
  await run(
    `node "${resolve('node_modules/typescript/bin/tsc')}" --strict --module nodenext use.ts`,
    project,
  );
  expect(await run('node use.js', project)).toBe('1012\n');
}

test("installs from npm pack's tarball", { timeout: INSTALL_TIMEOUT_MS }, async () => {
  const folder = temporaryFolder();
  const tarball = (await run(`npm pack --pack-destination "${folder}"`, '.')).trim().split('\n').at(-1);
  await expectWorkingInstall(join(folder, tarball));
});

// A source archive has no git history to copy from.
test.runIf(existsSync('.git'))('installs from a git URL', { timeout: INSTALL_TIMEOUT_MS }, async () => {
  const repository = temporaryFolder();
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])
    .toString()
    .split('\0');
  for (const file of files.filter((name) => name && existsSync(name))) cpSync(file, join(repository, file));
  await run(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.test -c commit.gpgsign=false commit -qm test',
    repository,
  );
  await expectWorkingInstall(`git+${pathToFileURL(repository)}`);
});
