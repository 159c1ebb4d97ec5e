import { DatabaseZap, HardDrive } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useStorage } from '../api/queries.ts';
import { Banner } from '../ui/Banner.tsx';
import { clockTime } from '../ui/time.ts';

export function StorageBanner(): ReactNode {
  const { data } = useStorage();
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
