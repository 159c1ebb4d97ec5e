import { useMutationState } from '@tanstack/react-query';
import { CircleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { COMMANDS } from '../api/queries.ts';
import { Banner } from '../ui/Banner.tsx';

/** Says why the latest command failed, if it did. */
export function FailedCommand(): ReactNode {
  const errors = useMutationState({ filters: { mutationKey: COMMANDS }, select: ({ state }) => state.error });
  const [dismissed, setDismissed] = useState<Error | null>(null);
  const error = errors.at(-1);
  if (!error || error === dismissed) return null;
  return (
    <div className="toast">
      <Banner tone="bad" icon={CircleAlert}>
        <span className="wrap">That did not work. {error.message}</span>
        <button type="button" onClick={() => setDismissed(error)}>
          Dismiss
        </button>
      </Banner>
    </div>
  );
}
