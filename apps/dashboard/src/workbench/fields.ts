import { DURATION, SIZE } from '@wstap/api/quantities';
import { SIDES } from '@wstap/protocol';

export const TOWARD = SIDES.map((side) => [side, `The ${side}`] as const);

/* What a form holds, as the API takes it. An empty field is left out, and one that is not valid goes on for the API to name. */

export const textIn = (text: string | undefined): string | undefined => text || undefined;
export const listIn = (text = ''): string[] =>
  text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

const orAsTyped =
  (read: (text: string) => number) =>
  (text: string | undefined): number | string | undefined => {
    const number = read(text?.trim() ?? '');
    return text ? (Number.isNaN(number) ? text : Math.round(number)) : undefined;
  };

export const numberIn = orAsTyped(Number);
export const durationIn = orAsTyped(DURATION.read);
export const sizeIn = orAsTyped(SIZE.read);
