import { expect, test } from 'vitest';
import { conversation } from '../../protocol/src/testing/conversation.ts';
import { maskConnection, maskUrl } from './secrets.ts';

test.each([
  ['ws://u:pw@h/a?room=7&access_token=x', 'ws://REDACTED@h/a?room=7&access_token=REDACTED'],
  ['/a?v=10&q=9f8e7d6c5b4a39281706&apiKey=k', '/a?v=10&q=REDACTED&apiKey=REDACTED'],
  ['/socket.io/?EIO=4&transport=websocket', '/socket.io/?EIO=4&transport=websocket'],
  ['/s/eyJhbGciOiJub25lIn0.e30.x/chat', '/s/REDACTED/chat'],
])('masks %s', (url, masked) => {
  expect(maskUrl(url)).toBe(masked);
});

test('masks credentials in headers and subprotocols, and wherever the server repeats them', () => {
  const script = conversation({
    request: {
      Authorization: `Basic ${btoa('me:secret-1')}`,
      Cookie: 'a=secret-2; side=server',
      'X-Api-Key': 'secret-3',
      Referer: 'https://h/?token=secret-4',
      'Sec-WebSocket-Protocol': 'graphql-transport-ws, access_token, secret-5, bearer.secret-6',
    },
    response: { 'Set-Cookie': 's=secret-7; Path=/', 'Sec-WebSocket-Protocol': 'bearer.secret-6' },
  });
  const { connection } = maskConnection({
    ...script.close('server', 4001, 'bad secret-1, secret-2, secret-6').finish(),
    changes: [],
  });
  expect(JSON.stringify(connection)).not.toContain('secret-');
  expect(JSON.stringify(connection)).toContain('graphql-transport-ws, access_token, REDACTED, REDACTED');
  expect(connection.ending.initiator).toBe('server');
});
