import { Imports } from '../files/Imports.tsx';
import { StorageBanner } from './StorageBanner.tsx';
import './app.css';
import { Compass, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Redirect, Route, Switch } from 'wouter';
import { useFeed } from '../api/feed.ts';
import { Banner } from '../ui/Banner.tsx';
import { Empty } from '../ui/Empty.tsx';
import { DemoBanner } from './DemoBanner.tsx';
import { PAGES } from './pages.ts';
import { TokenPrompt } from './TokenPrompt.tsx';
import { TopBar } from './TopBar.tsx';

export function App(): ReactNode {
  const feed = useFeed();
  const signedIn = feed !== 'unauthorized';
  return (
    <div className="app">
      <TopBar feed={feed} />
      <main>
        {feed === 'offline' && (
          <Banner tone="warning" icon={WifiOff}>
            wstap is not answering. Start it again, and this page will catch up by itself.
          </Banner>
        )}
        {signedIn && <StorageBanner />}
        {signedIn && <DemoBanner />}
        <Imports enabled={signedIn}>
          <Switch>
            {PAGES.map(({ path, Page, needsToken }) => (
              <Route key={path} path={`${path}/:id?`}>
                {needsToken && !signedIn ? <TokenPrompt /> : <Page />}
              </Route>
            ))}
            <Route path="/">
              <Redirect to="/traffic" replace />
            </Route>
            <Empty icon={Compass} title="There is no such page">
              <Link href="/traffic">Go to Traffic</Link>
            </Empty>
          </Switch>
        </Imports>
      </main>
    </div>
  );
}
