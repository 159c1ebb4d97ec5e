import type { Identity } from './dialect.ts';

const MAX_DEPTH = 4;

const TELLING_KEY =
  /token|auth|bearer|jwt|ticket|cookie|credential|secret|pass|key|session|login|user|name|nick|mail|account|player|device|client|id$/i;
/** These are the same for every client, or new each time. */
const IDLE_KEY = /version|agent|type|method|library|nonce|time|(?:req|request|msg|message|trace)[-_]?id$/i;
/** Where a client names itself, best first. */
const NAMES = [
  /^[^=]*\.(?:user[._-]?name|user|nick(?:name)?|authid|player)=(.+)/i,
  /^[^=]*\.(?:user|client|device)[._-]?id=(.+)/i,
];

function nameIn(values: string[]): string | undefined {
  const named = NAMES.flatMap((pattern) => values.flatMap((value) => pattern.exec(value)?.[1] ?? []));
  return named[0];
}

function tellingValues(value: unknown, key: string, depth: number): string[] {
  if (typeof value === 'string' || typeof value === 'number') {
    const isBlank = /^(?:bearer)?\s*(?:null|undefined|guest|anonymous)?$/i.test(String(value));
    return TELLING_KEY.test(key) && !isBlank ? [`${key}=${value}`] : [];
  }
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return [];
  return Object.entries(value).flatMap(([name, item]) =>
    IDLE_KEY.test(name) ? [] : tellingValues(item, `${key}.${name}`, depth + 1),
  );
}

/** Who a sign-in message says the client is. Undefined if nothing in it tells clients apart. */
export function signIn(payload: unknown, name?: string): Identity | undefined {
  const values = tellingValues(payload, '', 0).sort();
  return values.length > 0
    ? { value: values.join('\n'), name: name ?? nameIn(values), label: 'sign-in message', exclusive: false }
    : undefined;
}
