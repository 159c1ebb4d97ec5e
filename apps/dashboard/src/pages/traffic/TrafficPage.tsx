import './traffic.css';
import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { Split } from '../../ui/Split.tsx';
import { ConnectionView } from './ConnectionView.tsx';
import { ConnectionList } from './connections/ConnectionList.tsx';
import { TapList } from './connections/TapList.tsx';
import { Welcome } from './Welcome.tsx';

export function TrafficPage(): ReactNode {
  const { id } = useParams();
  return (
    <Split name="traffic" firstSize={innerWidth < 1280 ? '270px' : '320px'}>
      <div className="pane sidebar">
        <ConnectionList selectedId={id} />
        <TapList />
      </div>
      <div className="pane">{id ? <ConnectionView key={id} id={id} /> : <Welcome />}</div>
    </Split>
  );
}
