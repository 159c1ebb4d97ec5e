import * as z from 'zod';
import type { TapRule } from './workbench.ts';

export const newTap = z.object({
  target: z.string().min(1).max(8192),
  /** `[HOST:]PORT`. Without it, the first free port from 6456 on. */
  listen: z.union([z.string().max(300), z.number().transform(String)]).optional(),
  insecure: z.boolean().default(false),
  sessionId: z.string().optional(),
});

export type NewTap = z.input<typeof newTap>;

export interface Tap {
  id: string;
  sessionId: string;
  /** Without any credentials that it was given. */
  target: string;
  /** Where clients connect. */
  url: string;
  insecure: boolean;
  demo: boolean;
  rule: TapRule | null;
  /** The wstap process that it runs in. */
  nodeId: string;
  node: string;
  /** Why it is not listening, if it is not. */
  problem: string | null;
}

export interface ForwardState {
  url: string;
  /** `USER:PASSWORD`, if it asks for them. */
  credentials: string | null;
  /** Host patterns. With none, every host is intercepted. */
  intercept: string[];
  caFile: string;
  /** The certificate that clients must trust, as PEM. */
  ca: string;
}
