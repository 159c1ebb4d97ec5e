import type { UseQueryResult } from '@tanstack/react-query';
import type { Rule } from '@wstap/api';
import { useList } from '../api/queries.ts';
import { useCan, useSessionId } from '../team/membership.ts';

export const useRules = (): UseQueryResult<Rule[]> =>
  useList('rules', { session: useSessionId() }, useCan('read'));
