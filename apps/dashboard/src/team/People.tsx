import type { Person } from '@wstap/api';
import { type ReactNode, use, useEffect, useEffectEvent, useState } from 'react';
import { useLocation } from 'wouter';
import { PeopleContext, selectionOf, usePeopleAt, useSharedView } from './presence.ts';

const MAX_SHOWN = 5;
const MAX_IN_A_ROW = 2;

export function Avatar({ name }: { name: string }): ReactNode {
  return (
    <span className="avatar" role="img" aria-label={name} title={name}>
      {Array.from(name)[0]?.toUpperCase()}
    </span>
  );
}

export function PeopleAt({ connectionId, frame }: { connectionId: string; frame?: number }): ReactNode {
  const people = usePeopleAt(connectionId, frame);
  if (people.length === 0) return null;
  return (
    <span className="avatars" title={people.map(({ name }) => name).join(', ')}>
      {people.slice(0, MAX_IN_A_ROW).map(({ id, name }) => (
        <Avatar key={id} name={name} />
      ))}
    </span>
  );
}

function whereIs(person: Person): string {
  const { connectionId, frame } = selectionOf(person);
  return frame !== null
    ? `frame ${frame}`
    : connectionId
      ? 'a connection'
      : `the ${person.view.split(/[/?]/)[1]} page`;
}

/** Who else is here. Choosing someone follows their view, until you move. */
export function People(): ReactNode {
  const people = use(PeopleContext);
  const view = useSharedView();
  const [, navigate] = useLocation();
  const [followedId, setFollowedId] = useState<string | null>(null);
  const followed = people.find(({ id }) => id === followedId);
  const theirView = followed?.view;

  useEffect(() => {
    if (theirView) navigate(theirView, { replace: true });
  }, [theirView, navigate]);
  const stopUnlessTheirs = useEffectEvent((own: string) => own !== theirView && setFollowedId(null));
  useEffect(() => void stopUnlessTheirs(view), [view]);

  return (
    <section className="people wide-only" aria-label="People here">
      {people.slice(0, MAX_SHOWN).map((person) => (
        <button
          key={person.id}
          type="button"
          aria-label={`Follow ${person.name}`}
          aria-pressed={person === followed}
          title={`${person.name} (${person.role}) is on ${whereIs(person)}. Click to follow.`}
          onClick={() => setFollowedId(person === followed ? null : person.id)}
        >
          <span aria-hidden>
            <Avatar name={person.name} />
          </span>
          {person === followed && <span className="following">Following</span>}
        </button>
      ))}
      {people.length > MAX_SHOWN && <span className="muted small">+{people.length - MAX_SHOWN}</span>}
    </section>
  );
}
