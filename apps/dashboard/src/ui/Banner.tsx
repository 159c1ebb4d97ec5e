import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from './tone.ts';

export function Banner({
  tone,
  icon: Icon,
  children,
}: {
  tone: Tone;
  icon: LucideIcon;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`banner tone-${tone}`} role={tone === 'info' ? 'status' : 'alert'}>
      <Icon />
      {children}
    </div>
  );
}
