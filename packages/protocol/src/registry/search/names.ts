import { CloseCode } from '../../close/codes.ts';
import { APPLICATIONS } from '../applications.ts';
import { LIBRARIES } from '../libraries.ts';
import { STANDARD_CODES } from '../standard.ts';
import type { TeamCode } from '../types.ts';
import type { Hit } from './hit.ts';

export interface KnownName {
  name: string;
  code: number;
  /** Who calls it that. */
  owner: string;
  /** Words that a qualified constant may have before the name. */
  qualifiers: string;
  application?: string;
  /** Its letters and digits, with and without its prefix. */
  spellings: string[];
}

const PREFIX =
  /^(?:(?:WINHTTP_)?WEB_SOCKET_|LWS_CLOSE_STATUS_|SOUP_WEBSOCKET_CLOSE_|CLOSE_REASON_|STATUS_|WS_\d+_|SRStatusCode|CloseCode|Close|Status)(?=[A-Z])/;

export const withoutPrefix = (name: string): string => name.replace(PREFIX, '').replace(/_CLOSE_STATUS$/, '');
const squeeze = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export function knownNames(teamCodes: readonly TeamCode[]): KnownName[] {
  const names: Omit<KnownName, 'spellings'>[] = [
    ...teamCodes.map(({ name, code }) => ({ name, code, owner: 'your team', qualifiers: '' })),
    ...Object.entries(CloseCode).map(([name, code]) => ({
      name,
      code,
      owner: 'wstap',
      qualifiers: 'CloseCode',
    })),
    ...Object.entries(STANDARD_CODES).map(([code, { title }]) => ({
      name: title,
      code: Number(code),
      owner: 'IANA',
      qualifiers: '',
    })),
    ...LIBRARIES.flatMap(({ names, label, type, id }) =>
      Object.entries(names).map(([name, code = 0]) => ({
        name,
        code,
        owner: label,
        qualifiers: `${type} ${label} ${id}`,
      })),
    ),
    ...APPLICATIONS.flatMap(({ codes, label, id }) =>
      codes.flatMap(({ name, code }) =>
        name ? [{ name, code, owner: label, qualifiers: label, application: id }] : [],
      ),
    ),
  ];
  return names.map((known) => ({
    ...known,
    spellings: [squeeze(known.name), squeeze(withoutPrefix(known.name))],
  }));
}

/** Of the protocol's own codes. Applications name theirs with words that any error may hold, such as ConnectionClosed. */
export const standardNames = (names: readonly KnownName[]): KnownName[] =>
  names.filter(
    ({ code, application }) => !application && code >= CloseCode.SUCCESS && code <= CloseCode.TLS_HANDSHAKE,
  );

/** The codes that `constant` names, in any spelling and with any qualifier. */
export function nameHits(constant: string, names: readonly KnownName[]): Hit[] {
  const path = constant.replace(/\(\)|[.;,]$/g, '').split(/::|\.|->|\\/);
  const spelled = path.pop() ?? '';
  const wanted = squeeze(spelled);
  const qualifiers = path.map((part) => part.toLowerCase());
  const matching = wanted ? names.filter(({ spellings }) => spellings.includes(wanted)) : [];
  return matching.map((known) => {
    const own = known.qualifiers.toLowerCase().split(/[^\w]+/);
    const owners = [...new Set(matching.filter(({ code }) => code === known.code).map(({ owner }) => owner))];
    return {
      code: known.code,
      score:
        10 * qualifiers.filter((part) => own.includes(part)).length +
        (known.code in STANDARD_CODES ? 4 : 0) +
        (known.name === spelled ? 5 : 0) +
        owners.length / 100,
      matched: `${known.name} in ${owners.slice(0, 3).join(', ')}${owners.length > 3 ? ' and others' : ''}`,
      application: owners.length === 1 ? known.application : undefined,
    };
  });
}

/** Constants inside a longer text. A plain word such as "error" does not count as one. */
export function namesInText(text: string, names: readonly KnownName[]): Hit[] {
  const tokens = new Set(text.match(/[A-Za-z]\w*(?:(?:\.|::)\w+)*/g));
  const looksLikeConstant = (token: string): boolean =>
    /(?:code|status|reason|frame)s?(?:\.|::)\w+$/i.test(token) ||
    (/[a-z][A-Z]|[A-Za-z]_[A-Za-z\d]|^[A-Z]{6,}$/.test(token) &&
      !/^(?:Protocol|Internal|Server)Error$/.test(token));
  return [...tokens]
    .filter(looksLikeConstant)
    .slice(0, 40)
    .flatMap((token) => nameHits(token, names));
}
