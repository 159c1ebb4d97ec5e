import * as z from 'zod';
import { type Connection, SOURCES } from '../connections.ts';
import { label } from '../teams.ts';
import { fault } from '../workbench.ts';
import { analysisSchema, bySide, time } from './analysis.ts';

const address = z.string().nullable();

const tls = z.object({
  version: z.string().nullable(),
  cipher: z.string(),
  certificate: z
    .object({ subject: z.string(), issuer: z.string(), validTo: z.string(), verified: z.boolean() })
    .optional(),
});

/** Checks connections that come from a file, and describes them in the OpenAPI document. */
export const connectionSchema: z.ZodType<Connection> = analysisSchema.extend({
  id: z.string(),
  sessionId: z.string(),
  source: z.enum(SOURCES),
  file: z.string().optional(),
  tapId: z.string().nullable(),
  nodeId: z.string().optional(),
  node: z.string().optional(),
  pinned: z.boolean().optional(),
  labels: z.array(label).optional(),
  noteCount: z.int().optional(),
  addresses: z.object({ client: address, tap: address, server: address }),
  tls: bySide(tls.nullable()),
  faults: z.array(fault).optional(),
  hasBreakpoint: z.boolean().optional(),
  connectedAt: time.nullable(),
  securedAt: time.nullable(),
  changes: z.array(z.object({ name: z.string(), from: z.string().nullable(), to: z.string() })),
});
