import { DECODER_LIMITS, type Decoder } from '../decoder.ts';

/** Tags stay as they are, since acting on one, such as a regular expression, would run untrusted input. */
export async function decodeCbor(bytes: Uint8Array): Promise<unknown> {
  const { decode } = await import('cbor2/decoder');
  return decode(bytes, { ignoreGlobalTags: true, maxDepth: DECODER_LIMITS.depth, preferMap: true });
}

export const cbor: Decoder = {
  id: 'cbor',
  label: 'CBOR',
  suits: ({ subprotocol, text, bytes: [first = 0] }) =>
    text === null && (subprotocol.includes('cbor') ? 'yes' : (first >> 6 === 2 || first === 0xd9) && 'maybe'),
  decode: async ({ bytes }) => ({ value: await decodeCbor(bytes) }),
};
