import type { TeamCode } from '@wstap/protocol';
import * as z from 'zod';

export const MAX_TEAM_CODES = 5000;

const text = (max: number): z.ZodString => z.string().trim().max(max, `must be at most ${max} characters`);
const CODE_RANGE = 'must be a whole number from 1000 to 4999';

export const teamCode = z.object({
  code: z.int(CODE_RANGE).min(1000, CODE_RANGE).max(4999, CODE_RANGE),
  name: z.string('is missing').trim().min(1, 'is missing').max(200, 'must be at most 200 characters'),
  meaning: text(2000).default(''),
  host: text(255)
    .toLowerCase()
    .regex(/^[\p{L}\p{N}*._:[\]-]*$/u, 'must be a host name such as *.example.com, with no scheme or path')
    .default(''),
  subprotocol: text(255).default(''),
  reconnect: z.boolean('must be yes, no or empty').nullable().default(null),
});

export interface SavedTeamCode extends Required<TeamCode> {
  id: string;
}

export const teamCodeExportQuery = z.object({ format: z.enum(['json', 'csv']).default('json') });
export const closeCodesQuery = z.object({ q: z.string().default('') });

/** Two entries with one key define the same thing. */
export const teamCodeKey = ({ code, host = '', subprotocol = '' }: TeamCode): string =>
  `${code} ${host} ${subprotocol}`;
