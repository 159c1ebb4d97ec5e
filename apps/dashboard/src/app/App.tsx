import { TapRuleBanner } from '../workbench/TapRuleBanner.tsx';
import './app.css';
import { Compass, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Redirect, Route, Switch } from 'wouter';
import { useFeed } from '../api/feed.ts';
import { Imports } from '../files/Imports.tsx';
import { MembershipContext, useLoadedMembership } from '../team/membership.ts';
import { PeopleContext, useSharedView } from '../team/presence.ts';
import { Banner } from '../ui/Banner.tsx';
import { Empty, Pending } from '../ui/Empty.tsx';
import { DemoBanner } from './DemoBanner.tsx';
import { PAGES } from './pages.ts';
import { StorageBanner } from './StorageBanner.tsx';
import { TokenPrompt } from './TokenPrompt.tsx';
import { TopBar } from './TopBar.tsx';

export function App(): ReactNode {
  const loading = useLoadedMembership();
  const view = useSharedView();
  const { state, people } = useFeed(
    loading.membership && { name: loading.membership.name, sessionId: loading.membership.session.id, view },
  );
  const membership = state === 'unauthorized' ? null : loading.membership;
  const isOwner = membership?.role === 'owner';
  return (
    <MembershipContext value={membership}>
      <PeopleContext value={people}>
        <div className="app">
          <TopBar feed={state} />
          <main>
            {state === 'offline' && (
              <Banner tone="warning" icon={WifiOff}>
                wstap is not answering. Start it again, and this page will catch up by itself.
              </Banner>
            )}
            {isOwner && <StorageBanner />}
            {isOwner && <TapRuleBanner />}
            {isOwner && <DemoBanner />}
            <Imports>
              <Switch>
                {PAGES.map(({ path, Page, needsToken }) => (
                  <Route key={path} path={`${path}/:id?`}>
                    {membership || !needsToken ? (
                      <Page />
                    ) : state === 'unauthorized' ? (
                      <TokenPrompt />
                    ) : (
                      <Pending query={loading} />
                    )}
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
      </PeopleContext>
    </MembershipContext>
  );
}
