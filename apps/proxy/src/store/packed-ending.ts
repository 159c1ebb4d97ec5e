import type { EndingFacts, EndingKind } from '@wstap/api';
import type { Named } from './team-meanings.ts';

/** What a team's code would make of an ending, and the subprotocol, which the code may be limited to. */
type IfNamed = Named & { subprotocol: string | null };

const FIGURES_BYTES = 32;
const TAB = 0x09;
/** An identity is written six bits to a character, from `0` up, so that it holds no tab or line end. */
const IDENTITY_SHIFTS = [24, 18, 12, 6, 0];
const ZERO = 0x30;

const packIdentity = (identity: number): string =>
  String.fromCharCode(TAB, ...IDENTITY_SHIFTS.map((shift) => ZERO + ((identity >> shift) & 0x3f)));

function identityIn(bytes: Uint8Array, from: number, to: number): number {
  let identity = 0;
  for (let at = from; at < to; at++) identity = (identity << 6) | ((bytes[at] ?? 0) - ZERO);
  return identity;
}

const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * Four doubles, a line of JSON in ASCII for its kind, and a line for its id, with any identity after a tab.
 * Many can be joined end to end.
 */
export function packEnding(ending: EndingFacts, named: IfNamed | null): Uint8Array {
  const { host, path, client, health, outcome, code, cause, initiator } = ending.kind;
  const kind = JSON.stringify([named, host, path, client, health, outcome, code, cause, initiator]);
  const identity = ending.identity ? packIdentity(ending.identity) : '';
  const lines = `${kind.replace(/[^ -~]/g, escaped)}\n${ending.id}${identity}\n`;
  const bytes = Buffer.allocUnsafe(FIGURES_BYTES + lines.length);
  for (const [at, figure] of [ending.startedAt, ending.endedAt, ending.lifetime, ending.silence].entries())
    bytes.writeDoubleLE(figure ?? Number.NaN, 8 * at);
  bytes.write(lines, FIGURES_BYTES, 'latin1');
  return bytes;
}

export function unpackKind(line: string): { kind: EndingKind; named: IfNamed | null } {
  const [named, host, path, client, health, outcome, code, cause, initiator] = JSON.parse(line);
  return { named, kind: { host, path, client, health, outcome, code, cause, initiator } };
}

const orNull = (figure: number): number | null => (Number.isNaN(figure) ? null : figure);

export function unpackEndings(joined: Uint8Array, kindOf: (line: string) => EndingKind): EndingFacts[] {
  const { buffer, byteOffset, length } = joined;
  const figures = new DataView(buffer, byteOffset, length);
  const text = Buffer.from(buffer, byteOffset, length).toString('latin1');
  const endings: EndingFacts[] = [];
  for (let at = 0; at < length; ) {
    const kindEnd = text.indexOf('\n', at + FIGURES_BYTES);
    const idEnd = text.indexOf('\n', kindEnd + 1);
    if (idEnd < at) throw new Error('The store holds a damaged ending.');
    const tabAt = idEnd - IDENTITY_SHIFTS.length - 1;
    const hasIdentity = tabAt > kindEnd && joined[tabAt] === TAB;
    endings.push({
      id: text.slice(kindEnd + 1, hasIdentity ? tabAt : idEnd),
      identity: hasIdentity ? identityIn(joined, tabAt + 1, idEnd) : undefined,
      kind: kindOf(text.slice(at + FIGURES_BYTES, kindEnd)),
      startedAt: figures.getFloat64(at, true),
      endedAt: figures.getFloat64(at + 8, true),
      lifetime: orNull(figures.getFloat64(at + 16, true)),
      silence: orNull(figures.getFloat64(at + 24, true)),
    });
    at = idEnd + 1;
  }
  return endings;
}
