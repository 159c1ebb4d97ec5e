import type { Decoder } from '../decoder.ts';
import { parseJson, textOf } from '../values.ts';

export const json: Decoder = {
  id: 'json',
  label: 'JSON',
  suits: ({ bytes }) => /^\s*[[{]/.test(String.fromCharCode(...bytes.subarray(0, 16))) && 'maybe',
  decode: (message) => ({ value: parseJson(textOf(message)), preview: textOf(message).slice(0, 240) }),
};
