import type { Side } from '@wstap/protocol';

/** See the tones in tokens.css. */
export type Tone = 'good' | 'warning' | 'bad' | 'info' | 'muted' | Side;

export const toneOfSeverity = (severity: 'error' | 'warning'): Tone =>
  severity === 'error' ? 'bad' : 'warning';
