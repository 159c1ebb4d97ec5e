import applications from './data/applications.json' with { type: 'json' };
import libraries from './data/libraries.json' with { type: 'json' };
import type { Application, Library } from './types.ts';

export const LIBRARIES: readonly Library[] = libraries;
export const APPLICATIONS: readonly Application[] = applications;
