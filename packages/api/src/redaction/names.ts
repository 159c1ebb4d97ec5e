export const MASKED = 'REDACTED';

/**
 * What a name says of its value. `secret`: it is a credential. `token`: it may as well be a language model's word
 * or an exchange's symbol. `opaque`: it is one if it looks random. `plain`: it is none, even among credentials.
 */
export type NameKind = 'secret' | 'token' | 'opaque' | 'plain' | 'unknown';

/** Tried in order, on a name in lower case and without separators. */
const KINDS: [NameKind, RegExp][] = [
  [
    'plain',
    /(?:page|next|prev|previous|continuation|cursor|sync|progress|cancel|cancellation|idempotency|instrument|base|quote|sell|buy|input|output|first|last|per|max|stop|eos|bos)token$|^(?:from|to)token$|(?:public|idempotency|partition|routing|cache|sort|primary|websocket)key$/,
  ],
  [
    'secret',
    /(?:passw(?:or)?d(?:hash|confirm\w*)?|passphrase|passcode|pwd|secret|authori[sz]ation|authentication|cookies?|jwt|bearer|credentials?|.token|(?:api|access|secret|private|auth|session|licen[cs]e|stream|listen|subscription|signing|encryption|master|shared|account)keys?|(?:access|refresh|auth|api)tokens|auth(?:orization)?(?:code|header|data|extra)|(?:access|mfa|2fa|otp)code|codeverifier)(?:v?\d|value|string|plain(?:text)?|raw|b(?:ase)?64)?$|^(?:(?:user|db|new|old)?pass|pw|psk|x?o?auth|t?otp|x?[cx]srf)$/,
  ],
  ['token', /^(?:token(?:string|\d)?|tkn)$/],
  [
    'opaque',
    /(?:ticket|hmac|signature|tokenvalue|appkey|clientkey)$|^(?:(?:api|user)?sign?|pid|access|refresh)$/,
  ],
  [
    'plain',
    /(?:name|version|type|locale|language|method|scheme|expires(?:at|in)?)$|^(?:\w*(?:user|client|device|room|tenant|request|org|app|account|project|workspace|channel|team)(?:id)?|[su]?id|uuid|login|email|role|scope|lang|platform|host|url|op|nsp|event|action|topic|realm|timezone|theme|status|message|reason|error|text)$/,
  ],
];

/** No text without one of these holds a name that says anything. */
export const NAME_CLUES =
  'pass|pw|secret|auth|cookie|jwt|bearer|credential|token|key|otp|[cx]srf|ticket|hmac|sig|psk|tkn|verifier|access|refresh|(?:mfa|2fa).?code';

export const normalName = (name: string): string => name.toLowerCase().replace(/[\s_.$:[\]-]/g, '');

export const kindOfName = (normal: string): NameKind =>
  KINDS.find(([, pattern]) => pattern.test(normal))?.[0] ?? 'unknown';

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
const CHARACTERS_PER_SWITCH = 6;

/** Words switch between digits, small letters and capitals far less often than tokens do. A UUID is an id. */
export function looksRandom(value: string, minLength = 16): boolean {
  const runs = value.replace(UUID, ' ').match(/[\w+/=-]+/g) ?? [];
  return runs.some((run) => {
    if (run.length < minLength) return false;
    const switches = run.match(/[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[a-zA-Z])|[A-Z]{2}(?=[a-z])/g)?.length ?? 0;
    return switches * CHARACTERS_PER_SWITCH >= run.length || (switches > 0 && /[a-z\d]{32}/.test(run));
  });
}

/** A coin's symbol, a pair of them, or a contract's address. */
export const isSymbol = (value: string): boolean =>
  /^(?:\d?[a-z]{0,2}[A-Z]{2,5}(?:[-/_][A-Z]{2,5})?|0x[\da-fA-F]{40})$/.test(value);

/** A piece of prose, as a language model streams it. */
export const isWord = (value: string): boolean =>
  value.length <= 4 || /^\s|^[^a-zA-Z\d]{0,16}(?:[A-Z]?[a-z'’]{1,15})?[^a-zA-Z\d]{0,16}$/.test(value);

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
