import { describe, expect, test } from 'vitest';
import { decodeLatin1, encodeLatin1, ResponseReader } from '../index.ts';

function readSplitAt(text, at) {
  const reader = new ResponseReader();
  const bytes = encodeLatin1(text);
  const early = reader.push(bytes.subarray(0, at));
  const rest = early ? decodeLatin1(early) + text.slice(at) : reader.push(bytes.subarray(at));
  return { ...reader.response, rest: rest instanceof Uint8Array ? decodeLatin1(rest) : rest };
}

describe('reading the answer to an upgrade, split at each byte', () => {
  test.each([
    ['HTTP/1.1 101 OK\r\nA:  b \r\n\r\nframes', { status: 101, headers: [['A', 'b']], rest: 'frames' }],
    ['HTTP/1.1 101\nA: b\n c\n\nframes', { status: 101, headers: [['A', 'b c']], rest: 'frames' }],
    ['HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 101 OK\r\n\r\n', { status: 101, rest: '' }],
    ['HTTP/1.1 401 No\r\nContent-Length: 2\r\n\r\nnonext', { status: 401, body: 'no', rest: 'next' }],
    [
      'HTTP/1.1 403 No\r\nTransfer-Encoding: chunked\r\n\r\n2;x\r\nno\r\n2\r\npe\r\n0\r\nT: v\r\n\r\n!',
      { body: 'nope', rest: '!' },
    ],
    ['HTTP/1.0 500 Oops\r\n\r\nuntil the end', { body: 'until the end', rest: null }],
    ['SSH-2.0-OpenSSH\r\n', { status: 0, statusText: 'SSH-2.0-OpenSSH', rest: null }],
  ])('%j', (text, expected) => {
    for (let at = 0; at <= text.length; at++) expect(readSplitAt(text, at)).toMatchObject(expected);
  });
});
