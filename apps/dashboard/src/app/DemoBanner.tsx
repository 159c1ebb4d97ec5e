import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { useCommand, useTaps } from '../api/queries.ts';
import { Banner } from '../ui/Banner.tsx';

export function DemoBanner(): ReactNode {
  const [location, navigate] = useLocation();
  const { data: taps } = useTaps();
  const clear = useCommand(() => ['/demo', { method: 'DELETE' }]);
  if (!taps?.some(({ demo }) => demo) || !location.startsWith('/traffic')) return null;
  return (
    <Banner tone="info" icon={FlaskConical}>
      <span>
        <b>Demo traffic.</b> Real clients and a real server inside wstap are talking through a tap.
      </span>
      <button
        type="button"
        onClick={() => clear.mutate(undefined, { onSuccess: () => navigate('/traffic') })}
      >
        Clear demo
      </button>
    </Banner>
  );
}
