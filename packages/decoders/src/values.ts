import type { Tree } from '@wstap/api';
import { decodeUtf8, formatCount, toHex } from '@wstap/protocol';
import { parse } from 'lossless-json';
import { checkDepth, DECODER_LIMITS, fail, LimitError, type Message } from './decoder.ts';

const PREVIEW_LENGTH = 200;
const BYTES_SHOWN = 256;

/** A value that is shown exactly as written, such as a number that a double cannot hold. */
export class Literal {
  constructor(private readonly written: string) {}

  toString(): string {
    return this.written;
  }
}

export const textOf = ({ text, bytes }: Message): string => text ?? decodeUtf8(bytes);

export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (!/\d{16}|\d[eE]\d{3}/.test(text)) return value;
  // The exact parser recurses, so the depth is checked on the quick one's result first.
  toTree(value);
  return parse(text, null, {
    parseNumber: (digits) => (String(Number(digits)) === digits ? Number(digits) : new Literal(digits)),
    onDuplicateKey: ({ newValue }) => newValue,
  });
}

export const asRecord = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Record<string, unknown>)
    : fail('it is not an object');

export const asList = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : fail('it is not a list');

/** Joins the parts of a preview that are there. */
export const words = (...parts: unknown[]): string =>
  parts
    .filter((part) => part !== undefined && part !== null && part !== false && part !== '')
    .map((part) => (typeof part === 'string' ? part : brief(part)))
    .join(' ');

export function toTree(root: unknown): Tree {
  let values = 0;
  function visit(value: unknown, depth: number): Tree {
    checkDepth(depth);
    if (++values > DECODER_LIMITS.values)
      throw new LimitError(`it holds more than ${formatCount(DECODER_LIMITS.values)} values`);
    if (typeof value === 'string') return { text: value };
    if (value instanceof Uint8Array)
      return {
        literal: `<${value.length} B: ${toHex(value.subarray(0, BYTES_SHOWN))}${value.length > BYTES_SHOWN ? ' …' : ''}>`,
      };
    if (value instanceof Date) return { literal: String(value.toJSON()) };
    if (typeof value !== 'object' || value === null || value instanceof Literal)
      return { literal: String(value) };
    if (Array.isArray(value)) return { list: value.map((item) => visit(item, depth + 1)) };
    const entries: [unknown, unknown][] =
      value instanceof Map ? [...value] : Object.entries(value).filter(([, member]) => member !== undefined);
    return {
      map: entries.map(([key, member]) => [
        typeof key === 'string' ? key : print(visit(key, depth + 1)),
        visit(member, depth + 1),
      ]),
    };
  }
  return visit(root, 0);
}

function print(tree: Tree, room = PREVIEW_LENGTH): string {
  if ('literal' in tree) return tree.literal;
  if ('text' in tree) return JSON.stringify(tree.text.slice(0, room));
  let text = '';
  for (const [key, member] of 'list' in tree
    ? tree.list.slice(0, room).map((item) => [null, item] as const)
    : tree.map) {
    if (text.length > room) break;
    text += `${text && ','}${key === null ? '' : `${JSON.stringify(key.slice(0, room))}:`}${print(member, Math.max(0, room - text.length))}`;
  }
  return 'list' in tree ? `[${text}]` : `{${text}}`;
}

/** The start of a value, as JSON would have it. */
export const brief = (value: unknown): string => print(toTree(value)).slice(0, PREVIEW_LENGTH);
