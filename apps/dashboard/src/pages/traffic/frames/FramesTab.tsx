import type { Connection } from '@wstap/api';
import { Inbox, MousePointerClick } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { Empty } from '../../../ui/Empty.tsx';
import { Split } from '../../../ui/Split.tsx';
import { useShortcut } from '../../../ui/useShortcut.ts';
import { useSize } from '../../../ui/useSize.ts';
import { useUrlState } from '../../../ui/useUrlState.ts';
import { FrameDetail } from './FrameDetail.tsx';
import { FrameList } from './FrameList.tsx';

const WIDTH_FOR_SIDE_BY_SIDE = 940;

export function FramesTab({ connection }: { connection: Connection }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const [params, update] = useUrlState();
  const selected = /^\d+$/.test(params.get('frame') ?? '') ? Number(params.get('frame')) : null;
  useShortcut('Escape', () => update({ frame: null }));

  const vertical = width < WIDTH_FOR_SIDE_BY_SIDE;
  return (
    <div ref={box} className="pane">
      {connection.frameCount === 0 && (
        <Empty icon={Inbox} title={connection.ending ? 'No frames crossed' : 'No frames yet'}>
          <button type="button" onClick={() => update({ tab: 'opening' })}>
            See the opening handshake
          </button>
        </Empty>
      )}
      {connection.frameCount > 0 && width > 0 && (
        <Split key={String(vertical)} name="frames" vertical={vertical} firstSize={vertical ? '42%' : '56%'}>
          <FrameList connection={connection} selected={selected} onSelect={(frame) => update({ frame })} />
          <div className="pane">
            {selected === null ? (
              <Empty icon={MousePointerClick} title="Choose a frame">
                <p>
                  Click one, or press <kbd>j</kbd>to step through them.
                </p>
              </Empty>
            ) : (
              <FrameDetail connection={connection} index={selected} />
            )}
          </div>
        </Split>
      )}
    </div>
  );
}
