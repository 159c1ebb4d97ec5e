import { decodeUtf8, type Frame, formatSize, toHex, type WireFrame } from '@wstap/protocol';
import { parse } from 'lossless-json';
import { Download } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { FieldSelection } from '../../../frames/FrameAnatomy.tsx';
import { HexView } from '../../../frames/HexView.tsx';
import { LongText } from '../../../frames/LongText.tsx';
import { TreeView } from '../../../frames/TreeView.tsx';
import { CopyButton } from '../../../ui/CopyButton.tsx';
import { download } from '../../../ui/download.ts';
import { IconButton } from '../../../ui/IconButton.tsx';
import { Tabs } from '../../../ui/Tabs.tsx';

export interface LoadedFrame {
  frame: Frame;
  wire: WireFrame;
  /** Joined and inflated, where that differs from the frame's payload. */
  message: Uint8Array | null;
}

const VIEWS = [
  ['json', 'JSON'],
  ['text', 'Text'],
  ['hex', 'Hex'],
  ['wire', 'Wire'],
] as const;

type View = (typeof VIEWS)[number][0];

function parseJson(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

export function PayloadViewer({
  loaded: { frame, wire, message },
  selection,
}: {
  loaded: LoadedFrame;
  selection: FieldSelection;
}): ReactNode {
  const [chosen, setChosen] = useState<View | null>(null);
  const [whole, setWhole] = useState(true);
  const payload = useMemo(() => (whole && message) || wire.payload, [whole, message, wire]);
  const text = useMemo(() => decodeUtf8(payload), [payload]);
  const json = useMemo(() => (frame.text ? parseJson(text) : undefined), [frame, text]);

  const views = VIEWS.filter(([id]) => id !== 'json' || json !== undefined);
  const view =
    views.find(([id]) => id === chosen)?.[0] ?? (json !== undefined ? 'json' : frame.text ? 'text' : 'hex');
  const bytes = view === 'wire' ? wire.wire : payload;
  const textual = view === 'json' || view === 'text';
  return (
    <>
      <div className="toolbar">
        <Tabs<View> label="Payload" tabs={views} current={view} onSelect={setChosen} />
        <span className="grow" />
        {message && view !== 'wire' && (
          <select
            aria-label="Extent"
            className="small"
            value={String(whole)}
            onChange={(event) => setWhole(event.target.value === 'true')}
          >
            <option value="true">Whole message, {formatSize(message.length)}</option>
            <option value="false">This frame, {formatSize(frame.length)}</option>
          </select>
        )}
        <CopyButton
          label={textual ? 'Copy as text' : 'Copy as hex'}
          text={() => (textual ? text : toHex(bytes))}
        />
        <IconButton
          icon={Download}
          label="Download"
          onClick={() => download(`frame-${frame.index}.${textual ? 'txt' : 'bin'}`, bytes)}
        />
      </div>
      <div
        key={frame.index}
        className={textual ? 'scroll payload' : 'pane payload-bytes'}
        role="tabpanel"
        aria-label="Payload"
        tabIndex={textual ? 0 : undefined}
      >
        {bytes.length === 0 && <p className="empty">The payload is empty.</p>}
        {view === 'json' && <TreeView value={json} />}
        {view === 'text' && (
          <pre>
            <LongText text={text} step={50_000} />
          </pre>
        )}
        {!textual && bytes.length > 0 && (
          <HexView bytes={bytes} selection={view === 'wire' ? selection : undefined} />
        )}
      </div>
    </>
  );
}
