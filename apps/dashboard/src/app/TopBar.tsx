import { type ReactNode, useEffect } from 'react';
import { Link, useLocation } from 'wouter';
import type { FeedState } from '../api/feed.ts';
import logo from '../assets/logo.svg';
import { useMembership } from '../team/membership.ts';
import { People } from '../team/People.tsx';
import { TeamBar } from '../team/TeamBar.tsx';
import { PAGES } from './pages.ts';
import { ShortcutHelp } from './ShortcutHelp.tsx';
import { ThemeButton } from './ThemeButton.tsx';

const FEED_LABELS: Partial<Record<FeedState, string>> = {
  connecting: 'Connecting',
  live: 'Live',
  offline: 'Offline',
};

export function TopBar({ feed, ready }: { feed: FeedState; ready: boolean }): ReactNode {
  const [location] = useLocation();
  const membership = useMembership();
  const current = PAGES.find(({ path }) => location.startsWith(path));
  useEffect(() => {
    document.title = current ? `${current.title} · wstap` : 'wstap';
  }, [current]);
  return (
    <header className="top-bar">
      <h1 aria-label="wstap">
        <img src={logo} alt="" width={20} height={20} />
        <span>wstap</span>
      </h1>
      <nav aria-label="Pages">
        {PAGES.map((page) => (
          <Link key={page.path} href={page.path} aria-current={page === current ? 'page' : undefined}>
            {page.title}
          </Link>
        ))}
      </nav>
      {ready && membership && <People />}
      {ready && FEED_LABELS[feed] && (
        <span className={`feed-state ${feed}`} role="status">
          {FEED_LABELS[feed]}
        </span>
      )}
      {ready && membership && <TeamBar membership={membership} />}
      <ThemeButton />
      <ShortcutHelp />
    </header>
  );
}
