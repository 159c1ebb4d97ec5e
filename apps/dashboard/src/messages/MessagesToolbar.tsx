import { type Connection, HIDE_HEARTBEATS, type Overview } from '@wstap/api';
import { formatCount } from '@wstap/protocol';
import { Columns3, FoldVertical, GitCompareArrows, HeartOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { FilterInput } from '../filters/FilterInput.tsx';
import { DecoderSelect } from '../frames/DecoderSelect.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { useUrlState } from '../ui/useUrlState.ts';
import { CompareConnections } from './compare/CompareConnections.tsx';
import { hasTerm, toggleTerm } from './filter.ts';
import { LayoutDialog } from './LayoutDialog.tsx';
import { NameChips } from './NameChips.tsx';

interface Props {
  connection: Connection;
  overview: Overview | undefined;
  filter: string;
  matches: number;
}

export function MessagesToolbar({ connection, overview, filter, matches }: Props): ReactNode {
  const [params, update] = useUrlState();
  const [dialog, setDialog] = useState<'layout' | 'compare' | null>(null);
  const folding = params.get('fold') !== 'off';
  const onFilter = (messages: string): void => update({ messages });
  const close = (): void => setDialog(null);
  return (
    <>
      <div className="toolbar">
        <FilterInput
          label="Filter messages"
          language="messages"
          value={params.get('messages') ?? ''}
          onChange={onFilter}
          primary
        />
        {filter && overview && (
          <span className="muted small nowrap" role="status">
            {formatCount(matches)} of {formatCount(overview.messages)}
          </span>
        )}
        <IconButton
          icon={HeartOff}
          label="Hide heartbeats"
          aria-pressed={hasTerm(filter, HIDE_HEARTBEATS)}
          onClick={() => onFilter(toggleTerm(filter, HIDE_HEARTBEATS))}
        />
        <IconButton
          icon={FoldVertical}
          label="Fold runs of one name"
          aria-pressed={folding}
          onClick={() => update({ fold: folding ? 'off' : null })}
        />
        <IconButton icon={Columns3} label="Names and columns" onClick={() => setDialog('layout')} />
        <IconButton
          icon={GitCompareArrows}
          label="Compare with another connection"
          onClick={() => setDialog('compare')}
        />
        <DecoderSelect />
      </div>
      <NameChips names={overview?.names ?? []} filter={filter} onFilter={onFilter} />
      {dialog === 'layout' && <LayoutDialog connection={connection} overview={overview} onClose={close} />}
      {dialog === 'compare' && <CompareConnections connection={connection} onClose={close} />}
    </>
  );
}
