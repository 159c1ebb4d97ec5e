import { useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';

/** State that outlives its component for some minutes, so that a draft survives a look at another tab. */
export function useKeptState<T>(name: string | undefined, initial: T): [T, (value: T) => void] {
  const client = useQueryClient();
  const [value, setValue] = useState(() => client.getQueryData<T>(['kept', name]) ?? initial);
  const keep = (next: T): void => {
    setValue(next);
    if (name) client.setQueryData<T>(['kept', name], () => next);
  };
  return [value, keep];
}
