import { FilterError, messageFilter, parseFilter } from '@wstap/api';
import type { RedactionRules } from '../secrets/masked-frames.ts';

/** What guests may not see of one connection. */
export interface Hidden {
  secrets: string[];
  keys: string[];
  rules?: RedactionRules;
}

export interface BreakpointRequest {
  filter: string;
  /** For a guest's breakpoint: what that guest may not see, and so may not probe for. */
  hidden: Hidden | null;
}

/** Terms that only control frames meet, or that are known only once a frame has been recorded or answered. */
const NEVER_HELD =
  /^(?:code:|rule:|latency:|is:(?:violation|injected|cut|unanswered)$|type:(?!.*(?:text|binary)))/i;

/** Throws a `FilterError`, also for a filter that no message could meet. */
export function checkBreakpointFilter(filter: string): void {
  messageFilter(filter);
  for (const term of parseFilter(filter)) {
    if (term.kind === 'key' && !term.negated && NEVER_HELD.test(`${term.key}:${term.value}`))
      throw new FilterError(
        `A breakpoint holds text and binary messages before they are judged or answered, so ${filter.slice(term.start, term.end)} would hold none.`,
        term.start,
        term.end,
      );
  }
}
