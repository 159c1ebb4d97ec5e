import { rfcSection } from './references.ts';
import type { Explanation } from './types.ts';

export interface CodeRange extends Explanation {
  from: number;
  to: number;
}

const reference = rfcSection('7.4.2');

const UNSENDABLE = {
  reference,
  sentBy: 'nobody',
  checks: ['If it was on the wire, the sender is at fault, and should use a code from 4000 to 4999.'],
  reconnect: { when: 'depends', advice: 'The code says nothing. Go by the reason.' },
} satisfies Partial<Explanation>;

const APPLICATION = {
  reference,
  sentBy: 'either',
  checks: ["Read the reason, and look the code up in the application's documentation or source."],
  reconnect: {
    when: 'depends',
    advice: 'The application decides. Without its word, back off and limit the attempts.',
  },
} satisfies Partial<Explanation>;

const OUTSIDE: CodeRange = {
  ...UNSENDABLE,
  from: 5000,
  to: Number.POSITIVE_INFINITY,
  title: 'Out of range',
  meaning: 'The protocol defines no codes above 4999, and they may not be sent.',
  causes: [
    'An application picked a number outside its own range.',
    'The reason was written with no code before it, so its first two letters are read as one.',
  ],
};

export const CODE_RANGES: readonly CodeRange[] = [
  {
    ...UNSENDABLE,
    from: Number.NEGATIVE_INFINITY,
    to: -1,
    title: 'Local to a library',
    meaning:
      'A negative number does not fit in a Close frame. A library has made it up for its own callbacks.',
    causes: [
      "Java-WebSocket reports -1 when the connection never opened, -2 for a peer's faulty close, and -3 for a Flash policy request.",
    ],
    checks: ['Look at the exception or the reason that came with it.'],
  },
  {
    ...UNSENDABLE,
    from: 0,
    to: 999,
    title: 'Unused',
    meaning: 'Codes below 1000 are not used, and may not be sent.',
    causes: ['An HTTP status was passed to close().', "A library's own value for no code at all."],
  },
  {
    ...UNSENDABLE,
    from: 1000,
    to: 2999,
    title: 'Reserved for the protocol',
    meaning:
      'Codes up to 2999 belong to the protocol and its extensions. This one is unassigned, and may not be sent.',
    causes: [
      'An application picked a number outside its own range.',
      'A library reports it locally, as SockJS does.',
    ],
  },
  {
    ...APPLICATION,
    from: 3000,
    to: 3999,
    title: 'Library or framework code',
    meaning:
      'Codes from 3000 to 3999 are for libraries and frameworks to register with IANA. This one is not registered.',
    causes: ['A framework closed the connection for a reason of its own.'],
  },
  {
    ...APPLICATION,
    from: 4000,
    to: 4999,
    title: 'Application code',
    meaning: 'Codes from 4000 to 4999 are private: each application gives them its own meanings.',
    causes: [
      'The application closed the connection on purpose. Many use 4000 plus an HTTP status, such as 4401.',
    ],
  },
  OUTSIDE,
];

export const rangeOf = (code: number): CodeRange =>
  CODE_RANGES.find(({ from, to }) => code >= from && code <= to) ?? OUTSIDE;
