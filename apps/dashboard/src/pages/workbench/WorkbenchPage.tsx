import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useConnections } from '../../api/queries.ts';
import { useCan } from '../../team/membership.ts';
import { Card } from '../../ui/Card.tsx';
import { FaultBadges } from '../../workbench/Faults.tsx';
import { ReplayCard } from '../../workbench/Replays.tsx';
import { useWorkbench } from '../../workbench/useWorkbench.ts';
import { ClientCard } from './ClientCard.tsx';
import { ClientForm } from './ClientForm.tsx';
import { ServerCard } from './ServerCard.tsx';
import { ServerForm } from './ServerForm.tsx';

const MAX_LISTED = 20;

export function WorkbenchPage(): ReactNode {
  return (
    <div className="scroll padded">
      {useCan('owner') ? (
        <OwnersBench />
      ) : (
        <div className="stack narrow">
          <OpenConnections />
          <p className="row muted">
            <Lock /> Only the owner can start a client, a server or a replay.
          </p>
        </div>
      )}
    </div>
  );
}

function OwnersBench(): ReactNode {
  const { clients, servers, replays } = useWorkbench();
  return (
    <div className="columns">
      <div className="stack">
        <ClientForm />
        {clients.toReversed().map((client) => (
          <ClientCard key={client.id} client={client} />
        ))}
      </div>
      <div className="stack">
        <ServerForm />
        {servers.toReversed().map((server) => (
          <ServerCard key={server.id} server={server} />
        ))}
      </div>
      <div className="stack">
        <OpenConnections />
        <Card title="Replay">
          <p className="muted">
            Choose a connection that has ended in{' '}
            <Link href="/traffic?filter=is:closed&tab=workbench">Traffic</Link>, and play either side of it
            again.
          </p>
        </Card>
        {replays.toReversed().map((replay) => (
          <ReplayCard key={replay.id} replay={replay} />
        ))}
      </div>
    </div>
  );
}

function OpenConnections(): ReactNode {
  const open = useConnections(MAX_LISTED, 'is:open').data?.items ?? [];
  return (
    <Card title="Open connections">
      <p className="muted">
        {open.length > 0
          ? 'Choose one to send frames, cause a fault or end it.'
          : 'None. Any that opens can be sent frames, given a fault or ended from here.'}
      </p>
      {open.map((connection) => (
        <div key={connection.id} className="row wrapping">
          <Link className="clip" href={`/traffic/${connection.id}?tab=workbench`}>
            <bdi>{connection.url.replace(/\?.*/s, '')}</bdi>
          </Link>
          <span className="badge tone-muted">{connection.source}</span>
          <FaultBadges connection={connection} />
        </div>
      ))}
    </Card>
  );
}
