/** What `wstap run` and the code that it injects say to each other. sitecustomize.py follows it too. */

import type { ClientCertificate } from '@wstap/api';

/** The variable that holds a `Link`, as JSON. */
export const LINK_VARIABLE = 'WSTAP_RUN_LINK';

export interface Link {
  /** The switchboard's loopback port. It reads a `WayOut` as a line of JSON, and answers with a proxy's port. */
  port: number;
  secret: string;
  /** The file that takes `Note`s, a line of JSON each. */
  notes: string;
  /** The `--require` flag that loads the preload. */
  preload: string;
  /** The proxy variables as the user had them, and as programs with no preload need them. */
  proxyVariables: Record<string, { user: string | null; tapped: string }>;
}

/** How the program would have reached its server. */
export interface WayOut {
  /** PEM certificates to trust. */
  ca?: string | undefined;
  insecure?: boolean | undefined;
  /** The program's own HTTP proxy. */
  proxy?: string | undefined;
  /** Nobody else may speak in the program's name, so a proxy that has one asks for `credentialsOf` the link. */
  clientCertificate?: ClientCertificate | undefined;
}

export const credentialsOf = ({ secret }: Pick<Link, 'secret'>): string => `wstap:${secret}`;

export interface Report {
  /** The connection's Sec-WebSocket-Key. */
  key: string;
  side: 'client' | 'server';
  call?: 'close' | 'terminate' | 'destroy';
  stack?: string;
  event?: { code: number; reason: string; wasClean: boolean };
}

/** `untapped` is a sentence about a WebSocket that was left alone. */
export type Note = Report | { untapped: string };
