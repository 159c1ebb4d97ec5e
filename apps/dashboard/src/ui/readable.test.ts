import { expect, test } from 'vitest';
import { readable } from './readable.ts';

test.each([
  [encodeURI('/שלום עולם/👩‍👧'), '/שלום עולם/👩‍👧'],
  ['/a%2Fb%3Fc%25', '/a%2Fb%3Fc%25'],
  ['/%E2%80%AEgpj.exe', '/%E2%80%AEgpj.exe'],
  ['/a%E2%80%8Db%C2%A0', '/a%E2%80%8Db%C2%A0'],
  ['/%FF%C3', '/%FF%C3'],
])('shows %s as %s', (url, shown) => expect(readable(url)).toBe(shown));
