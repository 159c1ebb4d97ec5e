import type { Confidence } from '@wstap/protocol';
import type { ReactNode } from 'react';
import type { Tone } from './tone.ts';

const TONES: Record<Confidence, Tone> = { certain: 'info', likely: 'warning', possible: 'muted' };

export function ConfidenceBadge({ confidence }: { confidence: Confidence }): ReactNode {
  return <span className={`badge tone-${TONES[confidence]}`}>{confidence}</span>;
}
