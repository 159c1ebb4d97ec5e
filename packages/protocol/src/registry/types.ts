import type { CloseCodeName } from '../close/codes.ts';

export interface ReconnectAdvice {
  /** `no`: the same attempt would end the same way. `depends`: the code alone does not say. */
  when: 'no' | 'backoff' | 'delay' | 'depends';
  /** With `delay`: wait a random time between these, in milliseconds. */
  delayMs?: [least: number, most: number];
  advice: string;
}

/** What the registry says about a standard code, or about a range of codes. */
export interface Explanation {
  title: string;
  meaning: string;
  /** `nobody`: it is never on the wire. */
  sentBy: 'either' | 'client' | 'server' | 'nobody';
  causes: string[];
  checks: string[];
  reconnect: ReconnectAdvice;
  reference: { label: string; url: string };
}

export interface Library {
  id: string;
  label: string;
  language: string;
  /** The class, enum or module that holds its constants. */
  type: string;
  source: string;
  note?: string;
  names: Partial<Record<string, number>>;
}

export interface Application {
  id: string;
  label: string;
  /** Words that name it in a search. */
  keywords: string[];
  source: string;
  note?: string;
  hosts: string[];
  subprotocols: string[];
  paths: string[];
  codes: { code: number; name: string | null; meaning: string; reconnect: boolean | null }[];
  ranges: { from: number; to: number; meaning: string; reconnect: boolean | null }[];
}

/** A code that a team has defined. With neither a host nor a subprotocol, it applies everywhere. */
export interface TeamCode {
  code: number;
  name: string;
  meaning?: string;
  /** `*` stands for any characters. */
  host?: string;
  subprotocol?: string;
  reconnect?: boolean | null;
}

/** What one application, or the team, means by a code. */
export interface CodeMeaning {
  /** An application's id, or `team`. */
  application: string;
  label: string;
  name: string | null;
  meaning: string;
  reconnect: boolean | null;
  /** The application defines only the range that the code lies in. */
  fromRange?: true;
  note?: string;
  source?: string;
}

/** What is known of where a code was seen. */
export interface CodeContext {
  url?: string | undefined;
  subprotocol?: string | null | undefined;
  reason?: string | undefined;
  /** The id of the application, where that is known some other way. */
  application?: string | undefined;
  teamCodes?: readonly TeamCode[] | undefined;
}

export interface CloseCodeEntry extends Explanation {
  code: number;
  /** The standard constant or, without one, the identified application's name for it. */
  name: CloseCodeName | string | null;
  /** Whether IANA lists this very code. If not, the explanation is that of its range. */
  registered: boolean;
  sendable: boolean;
  browserAccepts: boolean;
  libraries: (Omit<Library, 'names'> & { names: string[] })[];
  /** The meaning that applies, when the context settles it. */
  identified: CodeMeaning | null;
  /** Every other known meaning. */
  candidates: CodeMeaning[];
}
