import { type RefObject, useLayoutEffect, useRef } from 'react';

/** For something that opens: takes the focus to its first field, and hands it back on closing. */
export function useBorrowedFocus<Box extends HTMLElement>(
  field = 'input, select, textarea',
): RefObject<Box | null> {
  const box = useRef<Box>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement;
    const { current } = box;
    if (current instanceof HTMLDialogElement) current.showModal();
    current?.querySelector<HTMLElement>(field)?.focus();
    return () => {
      // If the user has moved on, the focus is theirs.
      if (opener instanceof HTMLElement && current?.contains(document.activeElement))
        queueMicrotask(() => current.isConnected || opener.focus());
    };
  }, [field]);
  return box;
}
