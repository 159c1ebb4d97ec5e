import { useQuery } from '@tanstack/react-query';
import type { StorageStatus } from '@wstap/api';
import { DatabaseZap, HardDrive } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { requestJson } from '../api/client.ts';
import { Banner } from '../ui/Banner.tsx';
import { clockTime } from '../ui/time.ts';

export function StorageBanner(): ReactNode {
  const { data } = useQuery({ queryKey: ['storage'], queryFn: () => requestJson<StorageStatus>('/storage') });
  const [dismissed, setDismissed] = useState(false);
  if (data?.problem)
    return (
      <Banner tone="bad" icon={DatabaseZap}>
        {data.problem}
      </Banner>
    );
  if (!data?.removed || dismissed) return null;
  return (
    <Banner tone="info" icon={HardDrive}>
      {clockTime(data.removed.time)} {data.removed.message}
      <button type="button" onClick={() => setDismissed(true)}>
        Dismiss
      </button>
    </Banner>
  );
}
