import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { useSize } from './useSize.ts';

/** Browsers cap an element's height, Firefox at about 17 million pixels. A longer list scrolls to scale. */
const MAX_HEIGHT = 8_000_000;

export interface VirtualScroll {
  ref: RefObject<HTMLDivElement | null>;
  /** The visible rows; `end` is one past the last. */
  first: number;
  end: number;
  atEnd: boolean;
  viewportHeight: number;
  contentHeight: number;
  /** How far the first visible row is scrolled out of sight. */
  shift: number;
  onScroll(): void;
  reveal(row: number): void;
  scrollToEnd(): void;
}

/**
 * Scrolling over rows of one height, however many. The position is kept in the list's own pixels, and the
 * scrollbar follows it. With `follow`, a list that is scrolled to its end stays there as it grows.
 */
export function useVirtualScroll(count: number, rowHeight: number, follow: boolean): VirtualScroll {
  const ref = useRef<HTMLDivElement>(null);
  const { height } = useSize(ref);
  const [position, setPosition] = useState<number | 'end'>(follow ? 'end' : 0);
  const knownScrollTop = useRef(0);

  const contentHeight = Math.min(count * rowHeight, MAX_HEIGHT);
  const maxOffset = Math.max(0, count * rowHeight - height);
  const scale = maxOffset > 0 ? maxOffset / (contentHeight - height) : 1;
  const offset = position === 'end' ? maxOffset : Math.min(position, maxOffset);
  const moveTo = (to: number): void =>
    setPosition(follow && to >= maxOffset - scale ? 'end' : Math.max(0, to));

  useLayoutEffect(() => {
    const element = ref.current;
    if (!element || Math.abs(element.scrollTop - offset / scale) < 1) return;
    element.scrollTop = offset / scale;
    knownScrollTop.current = element.scrollTop;
  }, [offset, scale]);

  // To scale, one notch of the wheel would skip whole screens.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (scale === 1) return;
    event.preventDefault();
    moveTo(offset + event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : rowHeight));
  });
  useEffect(() => {
    const listening = new AbortController();
    ref.current?.addEventListener('wheel', (event) => onWheel(event), {
      passive: false,
      signal: listening.signal,
    });
    return () => listening.abort();
  }, []);

  return {
    ref,
    first: Math.floor(offset / rowHeight),
    end: Math.min(count, Math.ceil((offset + height) / rowHeight)),
    atEnd: position === 'end',
    viewportHeight: Math.min(height, contentHeight),
    contentHeight,
    shift: offset % rowHeight,
    onScroll(): void {
      const scrollTop = ref.current?.scrollTop ?? 0;
      if (scrollTop !== knownScrollTop.current) moveTo(scrollTop * scale);
      knownScrollTop.current = scrollTop;
    },
    reveal(row): void {
      const top = row * rowHeight;
      const nearest = Math.min(top, Math.max(offset, top + rowHeight - height));
      setPosition(Math.max(0, Math.abs(nearest - offset) > height ? top - height / 2 : nearest));
    },
    scrollToEnd: () => setPosition('end'),
  };
}
