import type { CloseCodeEntry, CodeMeaning } from '@wstap/protocol';
import type { ReactNode } from 'react';
import { Callout } from '../ui/Callout.tsx';
import { Card } from '../ui/Card.tsx';
import { ExternalLink } from '../ui/ExternalLink.tsx';

export function Reconnects({ reconnect }: { reconnect: boolean | null }): ReactNode {
  return (
    reconnect !== null && (
      <span className={`badge tone-${reconnect ? 'good' : 'warning'}`}>
        {reconnect ? 'reconnect' : 'do not reconnect'}
      </span>
    )
  );
}

function Meaning({ name, meaning, reconnect }: CodeMeaning): ReactNode {
  return (
    <>
      {name && (
        <b>
          <bdi>{name}</bdi>.{' '}
        </b>
      )}
      <bdi>{meaning}</bdi> <Reconnects reconnect={reconnect} />
    </>
  );
}

/** What applications mean by a code: the one that applies, if that is known, and the candidates. */
export function Meanings({
  entry: { identified, candidates, registered },
}: {
  entry: CloseCodeEntry;
}): ReactNode {
  return (
    <>
      {identified && (
        <Callout tone="info">
          <p>
            {identified.label}: <Meaning {...identified} />
          </p>
          {identified.note && <p className="muted">{identified.note}</p>}
        </Callout>
      )}
      {candidates.length > 0 && (
        <Card
          title={
            identified || registered ? 'In other applications' : 'Candidates: it depends on the application'
          }
        >
          <table className="table">
            <tbody>
              {candidates.map((candidate) => (
                <tr key={`${candidate.label} ${candidate.name}`}>
                  <td width="28%" title={candidate.note}>
                    {candidate.source ? (
                      <ExternalLink href={candidate.source}>{candidate.label}</ExternalLink>
                    ) : (
                      candidate.label
                    )}
                  </td>
                  <td className="wrap">
                    <Meaning {...candidate} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </Card>
      )}
    </>
  );
}
