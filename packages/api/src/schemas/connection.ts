import { SIDES } from '@wstap/protocol';
import * as z from 'zod';
import { CLOSING_CALLS, type Connection, PROXY_COMMANDS, SOURCES } from '../connections.ts';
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

const closingCall = z.object({
  call: z.enum(CLOSING_CALLS),
  frames: z.array(
    z.object({ name: z.string(), file: z.string(), line: z.int(), column: z.int(), own: z.boolean() }),
  ),
});

const programReport = z.object({
  closing: closingCall.optional(),
  event: z.object({ code: z.int(), reason: z.string(), wasClean: z.boolean() }).optional(),
  error: z.string().optional(),
});

/** Checks connections that come from a file, and describes them in the OpenAPI document. */
export const connectionSchema: z.ZodType<Connection> = analysisSchema.extend({
  id: z.string(),
  sessionId: z.string(),
  source: z.enum(SOURCES),
  via: z.enum(PROXY_COMMANDS).optional(),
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
  unaware: z.enum(SIDES).nullable().optional(),
  reports: bySide(programReport.optional()).optional(),
  closedBy: closingCall.extend({ side: z.enum(SIDES), location: z.string().nullable() }).optional(),
  connectedAt: time.nullable(),
  securedAt: time.nullable(),
  changes: z.array(
    z.object({
      name: z.string(),
      from: z.string().nullable(),
      to: z.string(),
      response: z.literal(true).optional(),
    }),
  ),
});
