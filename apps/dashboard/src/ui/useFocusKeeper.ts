import { useEffect } from 'react';

const CONTAINERS = 'form, article, section, aside, header, dialog, [role="tabpanel"], main';

function containersOf(element: Element): HTMLElement[] {
  const nearest = element.parentElement?.closest<HTMLElement>(CONTAINERS);
  return nearest ? [nearest, ...containersOf(nearest)] : [];
}

function focusContainer(container: HTMLElement): void {
  if (!container.hasAttribute('tabindex')) {
    container.tabIndex = -1;
    container.addEventListener('focusout', () => container.removeAttribute('tabindex'), { once: true });
  }
  container.focus({ preventScroll: true });
}

/**
 * When the focused control is removed, by its own action or by a teammate's, the focus goes to what held it.
 * Not to the next control, which a second Enter would then set off.
 */
export function useFocusKeeper(): void {
  useEffect(() => {
    let focused: { element: Element; containers: HTMLElement[] } | null = null;
    const remember = (): void => {
      const element = document.activeElement;
      if (element && element !== document.body) focused = { element, containers: containersOf(element) };
      else if (focused?.element.isConnected) focused = null;
    };
    const restore = (): void => {
      if (!focused || focused.element.isConnected || document.activeElement !== document.body) return;
      const container = focused.containers.find(({ isConnected }) => isConnected);
      if (container) focusContainer(container);
    };
    const listening = new AbortController();
    addEventListener('focusin', remember, listening);
    // A removal also blurs, just before it happens. A moment later the two can be told apart.
    addEventListener('focusout', () => queueMicrotask(remember), listening);
    const removals = new MutationObserver(restore);
    removals.observe(document.body, { childList: true, subtree: true });
    return () => {
      listening.abort();
      removals.disconnect();
    };
  }, []);
}
