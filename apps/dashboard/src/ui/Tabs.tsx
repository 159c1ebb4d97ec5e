import type { ReactNode } from 'react';
import { stepWithArrows } from './arrow-keys.ts';

interface Props<Id extends string> {
  label: string;
  tabs: readonly (readonly [id: Id, title: ReactNode])[];
  current: Id;
  onSelect(id: Id): void;
}

/** A panel must not take the focus from someone who is stepping through the tabs. */
export const isChoosingTab = (): boolean => document.activeElement?.role === 'tab';

export function Tabs<Id extends string>({ label, tabs, current, onSelect }: Props<Id>): ReactNode {
  return (
    <div
      className="tabs"
      role="tablist"
      aria-label={label}
      onKeyDown={(event) => stepWithArrows(event)?.click()}
    >
      {tabs.map(([id, title]) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === current}
          tabIndex={id === current ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
