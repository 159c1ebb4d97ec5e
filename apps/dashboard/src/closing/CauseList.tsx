import type { Cause, Evidence } from '@wstap/protocol';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { withQuery } from '../api/client.ts';
import { SoftwareLinks } from '../codes/SoftwareLinks.tsx';
import { FrameLink } from '../frames/FrameLink.tsx';
import { Advice } from '../ui/Advice.tsx';
import { ConfidenceBadge } from '../ui/ConfidenceBadge.tsx';
import { showOverrides } from '../ui/Quote.tsx';

export function CauseList({ causes }: { causes: Cause[] }): ReactNode {
  return causes.map(({ id, title, confidence, evidence, advice, software }) => (
    <section
      key={id + title}
      className={`card stack tight cause ${confidence}`}
      aria-label={`Cause: ${title}`}
    >
      <div className="row">
        <h3 className="wrap">{title}</h3>
        <ConfidenceBadge confidence={confidence} />
      </div>
      <p className="wrap">
        <Advice text={advice} />
      </p>
      {evidence.length > 0 && (
        <ul className="bullets muted wrap">
          {evidence.map((item) => (
            <EvidenceItem key={item.text} {...item} />
          ))}
        </ul>
      )}
      <SoftwareLinks lead="Settings and errors of" ids={software} />
    </section>
  ));
}

function EvidenceItem({ text, frame, connections }: Evidence): ReactNode {
  return (
    <li>
      {showOverrides(text)} {frame !== undefined && <FrameLink index={frame} />}
      {connections && (
        <Link href={withQuery('/traffic', { filter: `id:${connections.join(',')}` })}>list them</Link>
      )}
    </li>
  );
}
