import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readTeamCodes, writeTeamCodes } from '../index.ts';

const CODES = [
  {
    code: 4001,
    name: 'EXPIRED',
    meaning: 'Café; “sign in”, again',
    host: '*.example.com',
    subprotocol: '',
    reconnect: false,
  },
  { code: 4002, name: 'FULL', meaning: '', host: '', subprotocol: 'chat', reconnect: null },
];
const CSV =
  'code,name,meaning,host,subprotocol,reconnect\n4001,EXPIRED,"Café; “sign in”, again",*.example.com,,no\n4002,FULL,,,chat,\n';
const read = (content) => readTeamCodes(Buffer.from(content));

test.each([
  ['a byte-order mark', `\ufeff${CSV}`],
  ['UTF-16', iconv.encode(CSV, 'utf-16le', { addBOM: true })],
  ['big-endian UTF-16 with no mark', iconv.encode(CSV, 'utf-16be')],
  ['Windows-1252', iconv.encode(CSV, 'windows-1252')],
  [
    'a title, semicolons and blank rows',
    'Our codes, 2026;;\r\n\r\n Name ;CODE;Description;Host;Sub-protocol;Reconnect\r\nEXPIRED;4.001;"Café; “sign in”, again";*.Example.com;;FALSE\r\n;;\r\nFULL;４００２;;;chat',
  ],
  ['JSON in UTF-16', iconv.encode(JSON.stringify({ codes: CODES }), 'utf-16le', { addBOM: true })],
])('reads a file with %s as a clean one', (_name, content) => {
  expect(read(content).codes).toEqual(CODES);
});

test.each([
  [`${CSV}\n40x3,BAD`, 'Row 5: the code must be a whole number from 1000 to 4999, not "40x3".'],
  [`${CSV}4003,`, 'Row 4: the name is missing.'],
  [`${CSV}4002,OTHER,,,chat`, 'Row 4: row 3 already defines 4002'],
  [`${CSV}4003,"OPEN`, 'Row 4: a quotation mark'],
  ['[{"code":4001,"name":"A"},{"code":7,"name":"B"}]', 'Entry 2: the code'],
  ['a,b\n1,2', 'header row'],
])('names what is wrong with %j', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test.each(['csv', 'json'])('round-trips %s', (format) => {
  const codes = [...CODES, { ...CODES[1], code: 4003, name: '=cmd|x', meaning: "'+1\n@SUM(A1)" }];
  expect(read(writeTeamCodes(codes, format)).codes).toEqual(codes);
});

test('writes no cell that runs as a formula', () => {
  expect(writeTeamCodes([{ code: 4000, name: '=1+1', meaning: '@x\ny' }], 'csv')).toContain(
    `4000,"'=1+1","'@x\ny"`,
  );
});
