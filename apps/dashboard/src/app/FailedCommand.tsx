import { matchMutation, useQueryClient } from '@tanstack/react-query';
import { CircleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { COMMANDS } from '../api/queries.ts';
import { Banner } from '../ui/Banner.tsx';

/** Says why the latest command failed, if it did. */
export function FailedCommand(): ReactNode {
  const mutations = useQueryClient().getMutationCache();
  const [error, setError] = useState<Error | null>(null);
  useEffect(
    () =>
      mutations.subscribe((event) => {
        if (event.type === 'updated' && matchMutation({ mutationKey: COMMANDS }, event.mutation))
          setError(event.mutation.state.error);
      }),
    [mutations],
  );
  if (!error) return null;
  return (
    <div className="toast">
      <Banner tone="bad" icon={CircleAlert}>
        <span className="wrap">That did not work. {error.message}</span>
        <button type="button" onClick={() => setError(null)}>
          Dismiss
        </button>
      </Banner>
    </div>
  );
}
