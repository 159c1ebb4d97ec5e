import applications from './data/applications.json' with { type: 'json' };
import type { Application } from './types.ts';

export const APPLICATIONS: readonly Application[] = applications;
