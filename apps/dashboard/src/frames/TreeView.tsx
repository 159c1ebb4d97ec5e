import { formatCount, plural } from '@wstap/protocol';
import { isLosslessNumber } from 'lossless-json';
import { type ReactNode, useMemo, useState } from 'react';
import { Highlighted } from '../ui/Highlighted.tsx';
import { LongText } from './LongText.tsx';

const CHILDREN_PER_STEP = 100;
const OPEN_DEPTH = 3;
const MAX_OPEN_SIBLINGS = 12;

export function TreeView({ value }: { value: unknown }): ReactNode {
  return (
    <div className="tree">
      <TreeNode name={null} value={value} openDepth={OPEN_DEPTH} />
    </div>
  );
}

interface NodeProps {
  name: string | null;
  value: unknown;
  /** How many more levels start open. */
  openDepth: number;
}

function TreeNode({ name, value, openDepth }: NodeProps): ReactNode {
  const label = name !== null && (
    <>
      <bdi className="key">
        <Highlighted text={name} />
      </bdi>
      :{' '}
    </>
  );
  if (typeof value === 'object' && value !== null && !isLosslessNumber(value)) {
    return <Branch label={label} value={value} openDepth={openDepth} />;
  }
  return (
    <div className="leaf">
      {label}
      {typeof value === 'string' ? (
        <span className="string">
          "<LongText text={value} step={1000} />"
        </span>
      ) : (
        <span className="literal">
          <Highlighted text={String(value)} />
        </span>
      )}
    </div>
  );
}

function Branch({
  label,
  value,
  openDepth,
}: {
  label: ReactNode;
  value: object;
  openDepth: number;
}): ReactNode {
  const [open, setOpen] = useState(openDepth > 0);
  const [shown, setShown] = useState(CHILDREN_PER_STEP);
  const keys = useMemo(() => Object.keys(value), [value]);
  const childDepth = keys.length > MAX_OPEN_SIBLINGS ? 0 : openDepth - 1;
  return (
    <details
      open={open}
      onToggle={(event) => event.target === event.currentTarget && setOpen(event.currentTarget.open)}
    >
      <summary>
        {label}
        <span className="muted">
          {Array.isArray(value) ? `[${plural(keys.length, 'item')}]` : `{${plural(keys.length, 'key')}}`}
        </span>
      </summary>
      {open && (
        <ul>
          {keys.slice(0, shown).map((key) => (
            <li key={key}>
              <TreeNode name={key} value={(value as Record<string, unknown>)[key]} openDepth={childDepth} />
            </li>
          ))}
          {keys.length > shown && (
            <li className="leaf">
              <button type="button" className="link" onClick={() => setShown(shown * 4)}>
                show more ({formatCount(keys.length - shown)} left)
              </button>
            </li>
          )}
        </ul>
      )}
    </details>
  );
}
