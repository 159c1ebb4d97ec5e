import { useEffect, useEffectEvent, useRef } from 'react';

/** Runs `action` when `value` has changed, but at most once in `ms`. */
export function useThrottled(value: unknown, ms: number, action: () => void): void {
  const run = useEffectEvent(action);
  const last = useRef({ value, at: performance.now() });
  useEffect(() => {
    if (last.current.value === value) return;
    const timer = setTimeout(
      () => {
        last.current = { value, at: performance.now() };
        run();
      },
      last.current.at + ms - performance.now(),
    );
    return () => clearTimeout(timer);
  }, [value, ms]);
}
