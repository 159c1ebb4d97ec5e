import { encodeUtf8 } from '@wstap/protocol';
import type { Judge, Setting } from './judge.ts';
import { looksRandom, MASKED, percentDecoded } from './names.ts';
import { maskPath } from './paths.ts';

/** Tokens that say what they are: a JWT, a Phoenix token, and the keys of well-known services. */
const SHAPED =
  /(?:eyJ[\w-]{6,}|SFMyNTY)(?:={0,2}\.{1,2}[\w-]+){0,4}|\b(?:[sr]k_(?:live|test)_|sk-|gh[pousr]_|github_pat_|xox[a-z]-|xapp-|glpat-)[\w-]{16,}/g;
export const SHAPE_CLUES = String.raw`eyJ|SFMyNTY|\b[sr]k[_-]|\bgh[pousr]_|github_pat|xox|xapp-|glpat-|basic |wss?:|://[^/\s]{1,200}@`;

export const maskShapes = (text: string, judge: Judge): string =>
  text.replace(SHAPED, (token) => {
    const isToken = /^(?:eyJ|SFM)/.test(token) ? token.includes('.') : looksRandom(token);
    return isToken && !judge.isShown(token) ? MASKED : token;
  });

const STOMP_FRAME = /^\s*[A-Z]{3,11}\r?\n[\w-]+:/;
const HEADER_LINE = /(?<=^|\0)(([\w-]{1,64}): ?)([^\r\n\0]+)/gm;

const SOCKET_URL = /(\bwss?:\/\/[^\s/"']{1,300})(\/[^\s?#;"'`\\)]{1,2000})/g;

/** Each finds what leads up to a value, the name in that, and the value. */
const NAMED_VALUES = [
  // A query, a form or a cookie.
  /(?<![\w.-])(([\w.-]{1,64})=)([^\s&;,"'`<>\\)\]}]+)/g,
  // Source code, an attribute, or a printed object.
  /(?<![\w.-])(([\w.-]{1,64})'? ?(?:=>|[:=]) ?')([^'\n]+)/g,
  /(?<![\w."-])(([\w.-]{1,64}) ?[:=] ?")([^"\n]+)/g,
  /(<(\w{1,64})(?: [^<>]{0,200})?>)([^<]+)(?=<\/)/g,
];
/** In a sentence, a word follows a name more often than a credential does. */
const IN_SENTENCE =
  /(?<![\w.-])(([\w.-]{1,64}): ?(?:(?:bearer|basic) )?|(bearer|basic) )([\w.~+/=%!@#$*-]{5,}[\w=!])/gi;

/** A STOMP frame may state the length of its body, which a mask changes. */
export function withStompLength(text: string): string {
  const blank = STOMP_FRAME.test(text) && /\n\r?\n/.exec(text);
  if (!blank) return text;
  const head = text.slice(0, blank.index + blank[0].length);
  const [body = ''] = text.slice(head.length).split('\0', 1);
  return (
    head.replace(/^(content-length:)\d+/m, (_, name: string) => name + encodeUtf8(body).length) +
    text.slice(head.length)
  );
}

/** Masks named values in text that is not JSON. */
export function maskProse(original: string, judge: Judge, { from }: Setting): string {
  const named = (whole: string, lead: string, name: string, value: string): string => {
    if (!judge.hidesText(name, value, { from })) return whole;
    judge.learn(percentDecoded(value));
    judge.learn(value.replaceAll('\\c', ':')); // STOMP's escape
    return lead + MASKED;
  };
  let text = original;
  if (STOMP_FRAME.test(text) || text.includes('\r\n')) text = text.replace(HEADER_LINE, named);
  for (const pattern of NAMED_VALUES) text = text.replace(pattern, named);
  const hide = (token: string): string => {
    judge.learn(token);
    return MASKED;
  };
  return text
    .replace(SOCKET_URL, (_, origin: string, path: string) => origin + maskPath(path, hide))
    .replace(IN_SENTENCE, (whole, lead: string, name: string | undefined, scheme: string, value: string) => {
      const isOdd = /^basic$/i.test(scheme) ? looksRandom(value, 12) : /\d/.test(value) || looksRandom(value);
      return isOdd ? named(whole, lead, name ?? 'bearer', value) : whole;
    })
    .replace(/(:\/\/[^\s/:@"]{0,200}:)([^\s/@"]{1,200})(?=@)/g, (whole, lead: string, value: string) =>
      named(whole, lead, 'password', value),
    )
    .replace(/^((?:PASS|AUTH) )(\S+)(?=\r?$)/gm, (whole, lead: string, value: string) =>
      named(whole, lead, 'pass', value),
    );
}
