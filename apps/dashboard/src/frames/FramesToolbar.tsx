import { HIDE_HEARTBEATS } from '@wstap/api';
import { formatCount } from '@wstap/protocol';
import { HeartOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { FilterInput } from '../filters/FilterInput.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { useUrlState } from '../ui/useUrlState.ts';
import { DecoderSelect } from './DecoderSelect.tsx';
import type { FrameRows } from './useFrameRows.ts';

export function FramesToolbar({ rows, total }: { rows: FrameRows; total: number }): ReactNode {
  const [params, update] = useUrlState();
  const filter = params.get('frames') ?? '';
  const hiding = filter.split(' ').includes(HIDE_HEARTBEATS);
  const toggled = hiding ? filter.replace(HIDE_HEARTBEATS, '') : `${filter} ${HIDE_HEARTBEATS}`;
  return (
    <div className="toolbar">
      <FilterInput
        label="Filter frames"
        language="frames"
        value={filter}
        onChange={(frames) => update({ tab: 'frames', frames })}
        primary
      />
      {filter && (
        <span className="muted small nowrap" role="status">
          {rows.searching ? 'Searching…' : `${formatCount(rows.count)} of ${formatCount(total)}`}
        </span>
      )}
      <IconButton
        icon={HeartOff}
        label="Hide heartbeats"
        aria-pressed={hiding}
        onClick={() => update({ tab: 'frames', frames: toggled.trim() })}
      />
      <DecoderSelect />
      <input
        className="jump"
        aria-label="Go to frame"
        placeholder="Go to #"
        inputMode="numeric"
        onKeyDown={({ key, currentTarget }) => {
          const digits = currentTarget.value.replace(/\D/g, '');
          if (key === 'Enter' && digits && rows.count > 0)
            update({ frame: rows.indexAt(Math.min(rows.count - 1, rows.rowFrom(Number(digits)))) });
        }}
      />
    </div>
  );
}
