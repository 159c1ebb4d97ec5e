import { TrafficPage } from '../traffic/TrafficPage.tsx';
import { type Deferrable, deferred } from '../ui/deferred.tsx';

const CodesPage = deferred(async () => (await import('../codes/CodesPage.tsx')).CodesPage);
const EndingsPage = deferred(async () => (await import('../endings/EndingsPage.tsx')).EndingsPage);
const LabPage = deferred(async () => (await import('../lab/LabPage.tsx')).LabPage);
const RulesPage = deferred(async () => (await import('../rules/RulesPage.tsx')).RulesPage);
const ClientServerPage = deferred(
  async () => (await import('../workbench/ClientServerPage.tsx')).ClientServerPage,
);

interface PageEntry {
  path: string;
  /** What may follow the path, if that is more than an id. */
  params?: string;
  title: string;
  Page: Deferrable;
  needsToken: boolean;
}

export const PAGES: PageEntry[] = [
  { path: '/traffic', title: 'Traffic', Page: TrafficPage, needsToken: true },
  { path: '/endings', title: 'Endings', Page: EndingsPage, needsToken: true },
  { path: '/rules', title: 'Rules', Page: RulesPage, needsToken: true },
  { path: '/codes', params: ':id?/:software?', title: 'Close codes', Page: CodesPage, needsToken: false },
  { path: '/lab', title: 'Frame lab', Page: LabPage, needsToken: false },
  { path: '/client-server', title: 'Client & server', Page: ClientServerPage, needsToken: true },
];

/** Addresses that lead to a page other than by its own path. */
export const REDIRECTS = [
  ['/', '/traffic'],
  ['/workbench/:id?', '/client-server'],
] as const;
