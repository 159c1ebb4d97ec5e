import type { KeyboardEvent } from 'react';

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** Moves the focus round a row of controls that is one stop for Tab. Returns the control, if it moved. */
export function stepWithArrows(event: KeyboardEvent<HTMLElement>): HTMLElement | undefined {
  const step = STEPS[event.key];
  // Alt with an arrow is the browser's Back and Forward.
  if (!step || event.altKey) return undefined;
  const controls = [...event.currentTarget.querySelectorAll<HTMLElement>('a, button')];
  const next = controls.at((controls.indexOf(event.target as HTMLElement) + step) % controls.length);
  next?.focus();
  return next;
}
