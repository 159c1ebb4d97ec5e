import './codes.css';
import { explainCloseCode, searchCloseCodes } from '@wstap/protocol';
import { SearchX } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useRef } from 'react';
import { Link, useLocation, useParams } from 'wouter';
import { withQuery } from '../../api/client.ts';
import { useTeamCodes } from '../../api/queries.ts';
import { Empty } from '../../ui/Empty.tsx';
import { useShortcut } from '../../ui/useShortcut.ts';
import { useUrlState } from '../../ui/useUrlState.ts';
import { CodeEntry } from './CodeEntry.tsx';
import { CodeOverview } from './CodeOverview.tsx';
import { TeamCodes } from './TeamCodes.tsx';

export function CodesPage(): ReactNode {
  const { id } = useParams();
  const [, navigate] = useLocation();
  const [params] = useUrlState();
  const input = useRef<HTMLInputElement>(null);
  const teamCodes = useTeamCodes();
  const typed = params.get('q') ?? '';
  const query = useDeferredValue(typed);
  const matches = useMemo(() => searchCloseCodes(query, { teamCodes }), [query, teamCodes]);
  const chosen = /^-?\d{1,5}$/.test(id ?? '') ? Number(id) : null;
  const found = query ? matches.find(({ code }) => chosen === null || code === chosen) : undefined;
  const entry =
    found ??
    (chosen === null
      ? null
      : explainCloseCode(chosen, { teamCodes, application: params.get('app') ?? undefined }));

  const step = (by: number): void => {
    const next = matches[matches.findIndex(({ code }) => code === entry?.code) + by];
    if (next) navigate(withQuery(`/codes/${next.code}`, { q: typed }), { replace: true });
  };
  useShortcut('/', () => input.current?.select());
  useShortcut(['j', 'k'], ({ key }) => step(key === 'j' ? 1 : -1));

  return (
    <div
      className={`codes-page ${entry || id === 'team' ? 'showing' : ''} ${query && matches.length > 1 ? 'choosing' : ''}`}
    >
      <search className="codes-search">
        <input
          ref={input}
          type="search"
          aria-label="Search close codes"
          placeholder="A number, a name or a log line"
          spellCheck={false}
          value={typed}
          // biome-ignore lint/a11y/noAutofocus: pasting here is what the page is for
          autoFocus={!id}
          onChange={({ target }) => navigate(withQuery('/codes', { q: target.value }), { replace: true })}
          onKeyDown={({ key }) => /^Arrow(Up|Down)$/.test(key) && step(key === 'ArrowDown' ? 1 : -1)}
        />
        <Link href="/codes/team" className="nowrap">
          Team codes
        </Link>
      </search>
      <nav className="codes-list" aria-label="Close codes">
        {matches.map(({ code, title, name, registered, matched }) => (
          <Link
            key={code}
            href={withQuery(`/codes/${code}`, { q: typed })}
            aria-current={code === entry?.code ? 'true' : undefined}
          >
            <b className="mono">{code}</b>
            <span className="clip">
              {registered ? title : (name ?? teamCodes.find((own) => own.code === code)?.name ?? title)}
            </span>
            {matched && <span className="muted small clip">{matched}</span>}
          </Link>
        ))}
      </nav>
      <div className="codes-detail">
        {id === 'team' ? (
          <TeamCodes />
        ) : entry ? (
          <CodeEntry entry={entry} hint={found?.hint} />
        ) : query ? (
          <Empty icon={SearchX} title="No close code matches">
            <p>
              Try the number alone, or fewer words. If these are bytes,{' '}
              <Link href={withQuery('/lab', { bytes: query })}>decode them in the frame lab</Link>.
            </p>
          </Empty>
        ) : (
          <CodeOverview />
        )}
      </div>
    </div>
  );
}
