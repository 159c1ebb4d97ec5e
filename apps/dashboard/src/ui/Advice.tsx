import type { ReactNode } from 'react';

/** Advice marks settings with backticks. */
export function Advice({ text }: { text: string }): ReactNode {
  return [...text.split('`').entries()].map(([at, part]) => (at % 2 ? <code key={at}>{part}</code> : part));
}
