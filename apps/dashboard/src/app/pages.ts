import type { ComponentType } from 'react';
import { TrafficPage } from '../pages/traffic/TrafficPage.tsx';

interface PageEntry {
  path: string;
  title: string;
  Page: ComponentType;
  needsToken: boolean;
}

export const PAGES: PageEntry[] = [
  { path: '/traffic', title: 'Traffic', Page: TrafficPage, needsToken: true },
];
