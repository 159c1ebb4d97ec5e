import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from './tone.ts';

export function Callout({
  tone,
  role,
  children,
}: {
  tone: Tone;
  role?: 'alert' | 'status';
  children: ReactNode;
}): ReactNode {
  const Icon = tone === 'bad' ? CircleAlert : tone === 'warning' ? TriangleAlert : Info;
  return (
    <div className={`callout tone-${tone}`} role={role}>
      <Icon />
      <div className="wrap grow">{children}</div>
    </div>
  );
}

export function ErrorCallout({ error }: { error: Error | null | undefined }): ReactNode {
  return (
    error && (
      <Callout tone="bad" role="alert">
        {error.message}
      </Callout>
    )
  );
}
