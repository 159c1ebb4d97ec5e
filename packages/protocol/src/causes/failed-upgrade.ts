import type { Analysis, TransportEvent } from '../analysis/types.ts';
import { headerHasToken, headerValue, type ResponseHead } from '../handshake/head.ts';
import { formatDuration } from '../units.ts';
import type { Suspicion } from './case.ts';
import { proxySign } from './defaults.ts';
import { adviceForStatus, FORWARD_UPGRADE, PLAIN_GET_STATUSES } from './refusal-advice.ts';

const ERROR_ADVICE: [code: RegExp, advice: string][] = [
  [
    /ECONNREFUSED/,
    'Nothing listens on that port. Start the server, or check the port and whether it listens on IPv4 or IPv6.',
  ],
  [
    /CA_NOT_TRUSTED/,
    'Have the client trust wstap\'s `ca.pem`; the dashboard\'s proxy set-up says how. An app that pins its certificates cannot be tapped, so leave its host out with `--intercept "!HOST"`.',
  ],
  [/EPROXY/, "Check the proxy's credentials, and whether it allows this host and port."],
  [/ENOTFOUND|EAI_/, 'Check the spelling of the host name, and your DNS or VPN.'],
  [/EXPIRED|NOT_YET_VALID/, "Renew the certificate, or check this machine's clock."],
  [/ALTNAME/, 'The certificate is for another name. Connect by that name, or have this one added to it.'],
  [
    /SELF_SIGNED|UNABLE_TO|UNTRUSTED|CERT_/,
    'The certificate is not signed by a trusted authority, or its chain is incomplete. Trust it with `--ca FILE`, or skip the check with `--insecure`.',
  ],
  [/WRONG_VERSION|PACKET_LENGTH/, 'That port does not speak TLS. Use ws:// instead of wss://.'],
];

/** Why a connection never opened. */
export function failedUpgradeCauses(analysis: Analysis): Suspicion[] {
  const { response } = analysis.handshake;
  const [end] = analysis.transport;
  if (response)
    return [notForwarded(analysis, response), refused(response), behindRefusal(response)].filter(
      (cause) => cause !== null,
    );
  return end && end.from !== 'tap' ? [unanswered(analysis, end)] : [];
}

function unanswered({ startedAt }: Analysis, { error, from, time }: TransportEvent): Suspicion {
  if (error?.stage) {
    const tls = error.stage === 'tls';
    const otherwise = tls
      ? 'Check that both sides share a TLS version, and whether the server wants a client certificate.'
      : 'Check the address, and any firewall on the way.';
    return {
      id: tls ? 'tls-failure' : 'unreachable',
      confidence: error.code === 'CA_NOT_TRUSTED_SILENTLY' ? 'likely' : 'certain',
      title: tls ? 'TLS failed' : 'Server unreachable',
      evidence: [{ text: `${error.message}.` }],
      advice: ERROR_ADVICE.find(([code]) => code.test(error.code))?.[1] ?? otherwise,
    };
  }
  const evidence = [
    {
      text: `The ${from} ended the connection after ${formatDuration(time - startedAt)}, with the upgrade unanswered.`,
    },
  ];
  return from === 'server'
    ? {
        id: 'upgrade-refused',
        confidence: 'likely',
        title: 'Upgrade refused',
        evidence,
        advice:
          'Many servers hang up on a path that has no WebSocket handler, and on plain text sent to a TLS port. Check the path and the scheme.',
      }
    : {
        id: 'abrupt-exit',
        confidence: 'likely',
        title: 'The client gave up',
        evidence,
        advice: "Find out why the server is slow to accept, or raise the client's handshake timeout.",
      };
}

function refused({ status, statusText, headers, body }: ResponseHead): Suspicion {
  const told = ['www-authenticate', 'location', 'retry-after', 'sec-websocket-version'].flatMap((name) => {
    const value = headerValue(headers, name);
    return value ? [{ text: `It sent ${name}: ${value.replace(/\?.*/, '?…').slice(0, 200)}` }] : [];
  });
  return {
    id: 'upgrade-refused',
    confidence: 'certain',
    title: 'Upgrade refused',
    evidence: [
      {
        text: status
          ? `The answer was ${`HTTP ${status} ${statusText}`.trim()}, not 101.`
          : 'The answer was not HTTP.',
      },
      ...told,
    ],
    advice:
      adviceForStatus(status) ??
      `The server did not accept the request. ${body ? "The response's body" : 'Its log'} may say why.`,
  };
}

function notForwarded(analysis: Analysis, { status, headers, body = '' }: ResponseHead): Suspicion | null {
  const cause = {
    id: 'upgrade-not-forwarded',
    title: 'A proxy did not forward the upgrade',
    advice: FORWARD_UPGRADE,
  } as const;
  const { request } = analysis.handshake;
  if (
    request &&
    !request.cut &&
    !(
      headerHasToken(request.headers, 'upgrade', 'websocket') &&
      headerHasToken(request.headers, 'connection', 'upgrade')
    )
  ) {
    const hasKey = headerValue(request.headers, 'sec-websocket-key') !== null;
    if (hasKey)
      return {
        ...cause,
        confidence: 'certain',
        evidence: [
          {
            text: 'The request reached the tap with its Sec-WebSocket-Key, but without its Upgrade or Connection header.',
          },
        ],
      };
  }
  const proxy = proxySign(analysis);
  const complains =
    /(?:missing|invalid|requires?|expected|not|no)\W[^.]{0,40}\bupgrade|upgrade\W[^.]{0,40}(?:missing|required|only)/i.test(
      body.slice(0, 2000),
    );
  const asksForUpgrade = (status === 426 && !headerValue(headers, 'sec-websocket-version')) || complains;
  if (!PLAIN_GET_STATUSES.includes(status) || !(proxy || asksForUpgrade || status === 200)) return null;
  const fits = asksForUpgrade || (proxy && (status === 200 || status === 400));
  return {
    ...cause,
    confidence: asksForUpgrade && proxy ? 'certain' : fits ? 'likely' : 'possible',
    evidence: [
      {
        text: asksForUpgrade
          ? 'The server says that it got no upgrade request, but the client sent one.'
          : `HTTP ${status} is what an ordinary GET might get.`,
      },
      proxy && { text: `The answer came through a proxy (${proxy.header}).` },
    ],
  };
}

/** What a status says beyond the refusal itself. */
function behindRefusal({ status, body = '' }: ResponseHead): Suspicion | null {
  const evidence = [{ text: `The answer was HTTP ${status}.` }];
  if (/plain HTTP request was sent to HTTPS|HTTP request to an HTTPS server/i.test(body)) {
    return {
      id: 'tls-failure',
      confidence: 'certain',
      title: 'Plain text on a TLS port',
      evidence: [{ text: "The response's body says so." }],
      advice: 'Use wss:// instead of ws://.',
    };
  }
  if (status === 429 || status === 503)
    return {
      id: 'overload',
      confidence: 'likely',
      title: 'Overload',
      evidence,
      advice:
        "Check the server's rate and connection limits, and look for clients that reconnect in a tight loop.",
    };
  if (status === 502 || status === 504)
    return {
      id: 'unreachable',
      confidence: 'likely',
      title: 'The server behind the gateway is unreachable',
      evidence,
      advice: "Read the gateway's error log.",
    };
  return null;
}
