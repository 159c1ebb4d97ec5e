import type { Decoder } from '../decoder.ts';
import { asRecord, brief, parseJson, textOf, words } from '../values.ts';

function describe({ id, method, params, result, error }: Record<string, unknown>): string {
  const number = id !== undefined && `#${words(id)}`;
  if (method !== undefined) return words(number ? 'call' : 'notify', method, number, params);
  return error === undefined ? words('result', number, brief(result)) : words('error', number, error);
}

export const jsonRpc: Decoder = {
  id: 'json-rpc',
  label: 'JSON-RPC',
  suits: ({ text }) => /"jsonrpc": ?"\d/.test(text ?? '') && 'maybe',
  decode(message) {
    const value = parseJson(textOf(message));
    const calls = [value].flat().map(asRecord);
    return {
      value,
      preview: calls.slice(0, 5).map(describe).join(' | '),
      heartbeat: calls.length === 1 && /^(ping|heartbeat)$/.test(words(calls[0]?.method)),
    };
  },
};
