import { sha1 } from '@noble/hashes/legacy.js';
import { encodeLatin1, toBase64 } from '../bytes.ts';
import { bySide, type Side } from '../side.ts';
import { type Header, headerList } from './head.ts';

/** RFC 6455 1.3. */
const ACCEPT_GUID = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';

export const PERMESSAGE_DEFLATE = 'permessage-deflate';
export const MAX_WINDOW_BITS = 15;

export const acceptKeyFor = (key: string): string => toBase64(sha1(encodeLatin1(key + ACCEPT_GUID)));

export interface Extension {
  name: string;
  parameters: [name: string, value: string | null][];
}

export function parseExtensions(headers: readonly Header[]): Extension[] {
  return headerList(headers, 'sec-websocket-extensions').map((item) => {
    const [name = '', ...parameters] = item.split(';').map((part) => part.trim().toLowerCase());
    return {
      name,
      parameters: parameters.filter(Boolean).map((parameter) => {
        const [key = '', value] = parameter.split('=').map((part) => part.trim());
        return [key, value?.replace(/^"(.*)"$/, '$1') ?? null];
      }),
    };
  });
}

/** How one side compresses what it sends (RFC 7692 7.1). */
export interface DeflateSettings {
  contextTakeover: boolean;
  windowBits: number;
}

export function parseWindowBits(value: string | null | undefined): number | null {
  return /^(8|9|1[0-5])$/.test(value ?? '') ? Number(value) : null;
}

/** What the extensions that the server accepted mean for each sender, or null without compression. */
export function deflateSettings(accepted: readonly Extension[]): Record<Side, DeflateSettings> | null {
  const deflate = accepted.find(({ name }) => name === PERMESSAGE_DEFLATE);
  if (!deflate) return null;
  const parameters = new Map(deflate.parameters);
  return bySide((side) => ({
    contextTakeover: !parameters.has(`${side}_no_context_takeover`),
    windowBits: parseWindowBits(parameters.get(`${side}_max_window_bits`)) ?? MAX_WINDOW_BITS,
  }));
}
