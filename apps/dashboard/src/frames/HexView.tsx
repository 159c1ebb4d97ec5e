import { toHex } from '@wstap/protocol';
import { type ReactNode, useRef } from 'react';
import { useSize } from '../ui/useSize.ts';
import { useVirtualScroll } from '../ui/useVirtualScroll.ts';
import { VirtualRows } from '../ui/VirtualList.tsx';
import { type FieldSelection, pickFromData } from './FrameAnatomy.tsx';

const ROW_HEIGHT = 20;
const WIDTH_FOR_16_BYTES = 570;

const printable = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·');

/** With a `selection`, the bytes are a whole frame and light up with its fields. */
export function HexView({ bytes, selection }: { bytes: Uint8Array; selection?: FieldSelection }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const perRow = useSize(box).width >= WIDTH_FOR_16_BYTES ? 16 : 8;
  const scroll = useVirtualScroll(Math.ceil(bytes.length / perRow), ROW_HEIGHT, false);
  const pick = pickFromData((position) => selection?.selectBit(position * 8 + 7));
  return (
    <div ref={box} className="pane">
      <VirtualRows
        scroll={scroll}
        className="hex"
        role="region"
        aria-label="Bytes"
        tabIndex={0}
        onPointerDown={pick}
      >
        {(row) => {
          const start = row * perRow;
          const line = bytes.subarray(start, start + perRow);
          return (
            <div key={row} className="hex-row">
              <span className="muted">{start.toString(16).padStart(6, '0')}</span>
              <span className="hex-bytes" style={{ width: `${perRow * 3}ch` }}>
                {[...line.keys()].map((column) => (
                  <span
                    key={column}
                    data-at={selection && start + column}
                    className={selection?.isByteLit(start + column) ? 'lit' : undefined}
                  >
                    {toHex(line.subarray(column, column + 1))}
                  </span>
                ))}
              </span>
              <span className="muted">{Array.from(line, printable).join('')}</span>
            </div>
          );
        }}
      </VirtualRows>
    </div>
  );
}
