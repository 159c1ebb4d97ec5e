import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { Pending } from './Empty.tsx';

export type Deferrable<Props = object> = ComponentType<Props> & { preload?(): Promise<unknown> };

const NOT_FETCHED = new Error(
  'wstap did not send this part of the dashboard. Check that it is still running.',
);

/** A view whose code is in a file of its own. React's `lazy` would hold it back for 300 ms behind its fallback. */
export function deferred<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  placeholder?: ReactNode,
): Deferrable<Props> {
  let View: ComponentType<Props> | undefined;
  async function preload(): Promise<boolean> {
    View ??= await load().catch(() => undefined);
    return View !== undefined;
  }
  function Deferred(props: Props): ReactNode {
    const [arrived, setArrived] = useState<boolean>();
    useEffect(() => void (View || preload().then(setArrived)), []);
    if (View) return <View {...props} />;
    if (placeholder && arrived !== false) return placeholder;
    // A browser remembers a failed import until the page is loaded again.
    return (
      <Pending query={{ error: arrived === false ? NOT_FETCHED : null, refetch: () => location.reload() }} />
    );
  }
  return Object.assign(Deferred, { preload });
}
