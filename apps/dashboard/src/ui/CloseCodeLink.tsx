import { describeCloseCode } from '@wstap/protocol';
import type { ReactNode } from 'react';

export function CloseCodeLink({ code }: { code: number | null }): ReactNode {
  return <code>{describeCloseCode(code)}</code>;
}
