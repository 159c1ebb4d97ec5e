import { readFileSync } from 'node:fs';
import { wsClient, wsServer } from '@wstap/proxy/testing/peers';
import { startWstap } from '@wstap/proxy/testing/wstap';
import { expect, test } from 'vitest';
import { clipboardOf, expectText, useBrowser } from './support/browser.ts';

const openPage = useBrowser();

test('looks codes up on a phone, with no token', async () => {
  const { wstap } = await startWstap();
  const page = await openPage(`${wstap.url}/codes`, { viewport: { width: 375, height: 700 } });
  await page.getByRole('searchbox').fill('12:00:01 [1006] port 3000 closed with code 4004');
  await expectText(page.getByRole('article')).toMatch(
    /4004 Application code.*Discord Gateway Authentication failed/,
  );
  expect(await page.locator('.codes-page').evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);

  await page.getByRole('searchbox').fill('BAD_DATA');
  await page.getByRole('link', { name: /1003/ }).click();
  await page.reload();
  await expectText(page.getByRole('article')).toContain('1003 Unsupported Data');
});

test("adds, imports, edits, exports and deletes the team's codes, which then decode in recordings", async () => {
  const server = await wsServer((socket) => socket.close(4242, 'gone'));
  const { wstap, tapUrl, api } = await startWstap({ target: server.url });
  wsClient(tapUrl);
  const { id } = await api.ended();
  const page = await openPage(wstap.link.replace('/#', '/codes/team#'));
  const upload = (text) =>
    page
      .getByRole('region', { name: 'Team codes' })
      .locator('input[type=file]')
      .setInputFiles({ name: 'codes.csv', mimeType: 'text/csv', buffer: Buffer.from(text, 'utf16le') });

  await page.getByRole('button', { name: 'Add a code' }).click();
  await page.getByLabel('Code', { exact: true }).fill('4242');
  await page.getByLabel('Name', { exact: true }).fill('ROOM_GONE');
  await page.getByLabel('Only for the host').fill('127.0.*');
  await page.getByRole('button', { name: 'Save' }).click();
  await upload('\ufeffCode;Name\n4001;A\nx;B');
  await expectText(page.getByRole('alert')).toContain('Nothing was imported. Row 3');
  await upload('\ufeffCode;Name\n4001;A');
  await page.getByRole('button', { name: 'Edit 4001' }).click();
  await page.getByLabel('Name', { exact: true }).fill('=A1');
  await page.getByRole('button', { name: 'Save' }).click();
  await expectText(page.getByRole('table')).toContain('=A1');

  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'CSV' }).click(),
  ]);
  expect(readFileSync(await saved.path(), 'utf8')).toMatch(/4001,"'=A1".*4242,ROOM_GONE/s);
  await page.getByRole('button', { name: 'Delete 4001' }).click();
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await expectText(page.getByRole('table')).not.toContain('4001');

  await page.goto(`${wstap.url}/traffic/${id}?tab=close`);
  await page.getByRole('link', { name: '4242 ROOM_GONE' }).first().click();
  await expectText(page.getByRole('article')).toContain('ROOM_GONE');
});

test('decodes a paste, with both readings, and points at a bad character', async () => {
  const page = await openPage(`${(await startWstap()).wstap.url}/lab`);
  const decoded = page.getByRole('region', { name: 'Decoded' });
  await page.getByLabel('Bytes', { exact: true }).fill("'\\015\\162Error while decoding payload.'");
  await expectText(decoded).toMatch(/2 readings.*Lua.*4002.*octal.*3442/);
  await page.getByLabel('Reading').selectOption('escaped');
  await expectText(decoded).not.toContain('4002');
  await page.getByLabel('Reading').selectOption('');
  await page.getByLabel('Bytes', { exact: true }).fill('81 85 37 fa 21 3d 7f 9f 4d');
  await expectText(decoded).toMatch(/Unmasked Hel .*2 bytes missing/);
  await page.getByLabel('Bytes', { exact: true }).fill('81 0x 5');
  await expectText(decoded.locator('mark')).toBe('x');
});

test('builds a Close by name, counts its reason, and warns of an invalid frame', async () => {
  const page = await openPage(`${(await startWstap()).wstap.url}/lab/build`);
  await page.getByLabel('Opcode').selectOption('8');
  await page.getByLabel('Close code').selectOption({ label: '1013 TRY_AGAIN_LATER' });
  await page.getByLabel('Reason').fill('é');
  await page.getByText('2 of 123 bytes').waitFor();
  await page.getByRole('button', { name: 'Copy as hex' }).click();
  expect(await clipboardOf(page)).toBe('88 04 03 f5 c3 a9');
  await page.getByLabel('Reason').fill('é'.repeat(62));
  await expectText(page.getByRole('region', { name: 'Built frame' })).toMatch(
    /invalid.*Control frame is too long/,
  );
});
