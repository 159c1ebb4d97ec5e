import type { Connection } from '@wstap/api';
import { ArrowDownToLine } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { useVirtualScroll } from '../../../ui/useVirtualScroll.ts';
import { VirtualList } from '../../../ui/VirtualList.tsx';
import { FrameRow } from './FrameRow.tsx';
import { useFrameWindow } from './useFrameWindow.ts';

const ROW_HEIGHT = 24;

interface Props {
  connection: Connection;
  selected: number | null;
  onSelect(index: number): void;
}

export function FrameList({ connection, selected, onSelect }: Props): ReactNode {
  const total = connection.frameCount;
  // While following, the list grows only once the new rows are here, so that it never shows blanks.
  const [count, setCount] = useState(total);
  const scroll = useVirtualScroll(count, ROW_HEIGHT, true);
  const loaded = useFrameWindow(connection.id, total, scroll.atEnd ? 'end' : scroll.first);
  const readyCount = scroll.atEnd && loaded ? Math.max(count, loaded.total) : total;
  useLayoutEffect(() => setCount(readyCount), [readyCount]);

  return (
    <div className={`pane frame-list ${total > 99_999 ? 'long' : ''}`}>
      <div className="frame-row frame-columns" aria-hidden>
        <span className="number">#</span>
        <span className="number">Time</span>
        <span>From</span>
        <span>Type</span>
        <span className="number">Size</span>
        <span>Preview</span>
      </div>
      <VirtualList
        label="Frames"
        scroll={scroll}
        count={count}
        rowHeight={ROW_HEIGHT}
        selected={selected}
        selectionKey={selected}
        onSelect={onSelect}
        primary
      >
        {(row) => <FrameRow index={row} frame={loaded?.frames.get(row)} origin={connection.startedAt} />}
      </VirtualList>
      {!scroll.atEnd && scroll.end < count && (
        <button type="button" className="follow" onClick={scroll.scrollToEnd}>
          <ArrowDownToLine />
          {connection.ending ? 'Last frame' : 'Follow new frames'}
        </button>
      )}
    </div>
  );
}
