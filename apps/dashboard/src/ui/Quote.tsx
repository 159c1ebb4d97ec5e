import type { ReactNode } from 'react';

/** Spells out the invisible characters that would reverse the text after them. */
export const showOverrides = (text: string): string =>
  text.replace(/[\u202a-\u202e\u2066-\u2069]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);

/** A peer's own words. */
export function Quote({ text }: { text: string }): ReactNode {
  return (
    <q className="wrap">
      <bdi>{showOverrides(text)}</bdi>
    </q>
  );
}
