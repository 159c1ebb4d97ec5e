import { noteSchema } from '@wstap/api';
import { connectionSchema } from '@wstap/api/schemas';
import * as z from 'zod';

/* A wstap file is JSON, one value a line: a header, each connection followed by its frames, and an end mark. */

export const FORMAT_VERSION = 1;

export const headerLine = z.object({ wstap: z.int().min(1) });

const flag = z.boolean().default(false);

export const frameRecord = z.object({
  index: z.int().min(0),
  time: z.number().min(0).max(8e15),
  from: z.enum(['client', 'server']),
  /** Base64, as are all bytes. */
  wire: z.string().min(4),
  /** The joined and inflated message, where that is not the payload. */
  message: z.string().optional(),
  rules: z.array(z.string()).default([]),
  text: flag,
  endsMessage: flag,
  messageCut: flag,
  injected: flag,
  /** A place in the connection's `interventions.authors`. */
  author: z.int().min(0).max(0xffff).optional(),
  diverted: z.enum(['held', 'withheld']).optional(),
  replaces: z.int().min(0).max(0xffff_ffff).optional(),
});

export const bodyLine = z.object({
  connection: connectionSchema.optional(),
  notes: z.array(noteSchema).optional(),
  frame: frameRecord.optional(),
  end: z.boolean().optional(),
});
