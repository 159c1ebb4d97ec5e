import { IANA, rfcSection } from './references.ts';
import type { Explanation } from './types.ts';

const RFC = rfcSection('7.4.1');

/** Every code that IANA lists. */
export const STANDARD_CODES: Readonly<Record<number, Explanation>> = {
  1000: {
    title: 'Normal Closure',
    sentBy: 'either',
    reference: RFC,
    meaning: 'The sender has finished with the connection and closed it on purpose.',
    causes: [
      'The application called close().',
      'Some libraries use it for timeouts too: Phoenix does, for an idle socket or a missed heartbeat.',
    ],
    checks: ['Read the reason.', 'If it always follows the same silence, it is a timeout.'],
    reconnect: { when: 'no', advice: 'Only if you still need the connection.' },
  },
  1001: {
    title: 'Going Away',
    sentBy: 'either',
    reference: RFC,
    meaning: 'The sender is leaving: a page is being unloaded, or a server is shutting down.',
    causes: [
      'The user closed, reloaded or left the page.',
      'A deploy or a graceful shutdown.',
      'An idle or lifetime limit in Jetty or AWS API Gateway.',
    ],
    checks: [
      'See which side sent it. From a browser it is ordinary.',
      "From a server, compare the time with deploys, and the connection's age with its limits.",
    ],
    reconnect: {
      when: 'backoff',
      advice: 'If the server sent it, reconnect with a growing, randomised delay.',
    },
  },
  1002: {
    title: 'Protocol Error',
    sentBy: 'either',
    reference: RFC,
    meaning: 'The sender received a frame that breaks the WebSocket protocol.',
    causes: [
      'Wrong masking, a reserved bit or opcode, or a close code that may not be sent.',
      'Two writers interleaving their bytes on one socket.',
      'Phoenix on Bandit uses it for an idle timeout.',
    ],
    checks: [
      'Look at the last frames from the other side.',
      'Check that both sides agree on compression, and that no proxy alters the stream.',
    ],
    reconnect: { when: 'no', advice: 'The same frame will fail again. Fix its sender first.' },
  },
  1003: {
    title: 'Unsupported Data',
    sentBy: 'either',
    reference: RFC,
    meaning:
      'The sender got a type of message that it does not take, such as binary where it handles only text.',
    causes: [
      'A Buffer or Blob was sent to a text-only handler.',
      'AWS API Gateway refuses every binary message.',
    ],
    checks: ['See whether the last message was text or binary, and which the receiver expects.'],
    reconnect: { when: 'no', advice: 'Send the other type of message first.' },
  },
  1004: {
    title: 'Reserved',
    sentBy: 'nobody',
    reference: RFC,
    meaning: 'Set aside with no meaning. Libraries treat it as a protocol error on the wire.',
    causes: ['An application picked a number outside its own range.'],
    checks: ['Find who sends it, and use a code from 4000 to 4999.'],
    reconnect: { when: 'depends', advice: 'The code says nothing. Go by the reason.' },
  },
  1005: {
    title: 'No Status Received',
    sentBy: 'nobody',
    reference: RFC,
    meaning: 'A Close frame arrived with no code in it. Your own library reports that as 1005.',
    causes: [
      'The peer called close() with no arguments.',
      'Socket.IO closes this way, after a heartbeat timeout too.',
    ],
    checks: [
      'If you need to know why, have the peer pass a code and a reason.',
      'Never pass 1005 on to close(): it may not be sent.',
    ],
    reconnect: { when: 'backoff', advice: 'If you did not expect it, reconnect with a growing delay.' },
  },
  1006: {
    title: 'Abnormal Closure',
    sentBy: 'nobody',
    reference: RFC,
    meaning:
      'The connection ended, or never opened, with no Close frame received. Your own library makes this code up, so it says nothing about why.',
    causes: [
      'A proxy or load balancer dropped an idle connection: nginx and AWS ALB do after 60 s.',
      'The peer crashed, was killed or lost its network.',
      'The upgrade was refused, or DNS, TCP or TLS failed. Browsers hide which.',
      'Your side met an invalid frame and gave up.',
    ],
    checks: [
      'See whether it ever opened. If not, look at the HTTP status of the upgrade.',
      'Measure the silence before the drop. The same length each time is a timeout.',
      'Tap the connection to see which side ended TCP.',
    ],
    reconnect: {
      when: 'backoff',
      advice: 'Reconnect after a random delay of up to 5 s, and lengthen it on each failure.',
    },
  },
  1007: {
    title: 'Invalid Frame Payload Data',
    sentBy: 'either',
    reference: RFC,
    meaning:
      'A message did not hold what its type promises. Nearly always that is a text message that is not UTF-8.',
    causes: [
      'Binary data, or text in another encoding, sent as text.',
      'A string cut in the middle of a character.',
      'A compressed message that does not inflate.',
    ],
    checks: ['Look at the bytes of the last text message from the other side.'],
    reconnect: {
      when: 'no',
      advice: 'The same message will fail again. Encode it as UTF-8, or send it as binary.',
    },
  },
  1008: {
    title: 'Policy Violation',
    sentBy: 'either',
    reference: RFC,
    meaning:
      "A message, or the connection itself, broke one of the sender's own rules. It is the catch-all refusal.",
    causes: [
      'A missing or expired token, or an origin that is not allowed.',
      'A rate limit.',
      'A message that failed validation.',
    ],
    checks: ["Read the reason, and the sender's log.", 'Look at the last message before the Close.'],
    reconnect: {
      when: 'no',
      advice: 'Not until you have changed what was refused, for instance by renewing the token.',
    },
  },
  1009: {
    title: 'Message Too Big',
    sentBy: 'either',
    reference: RFC,
    meaning: 'The sender received a frame or message larger than its size limit.',
    causes: [
      'A default limit: 8,192 in Tomcat, 32 KiB in coder/websocket, 64 KiB in Jetty, 1 MB in Socket.IO, 1 MiB in Python websockets, 100 MiB in ws.',
      'A small compressed message that inflates past the limit.',
    ],
    checks: [
      'Compare the size of the last message with the limit, at every hop.',
      'Raise the limit (maxPayload, max_size, maxHttpBufferSize, SetReadLimit), or send smaller messages.',
    ],
    reconnect: {
      when: 'no',
      advice: 'You may reconnect, but sending that message again will end the same way.',
    },
  },
  1010: {
    title: 'Mandatory Extension',
    sentBy: 'client',
    reference: RFC,
    meaning:
      'The client needs an extension that the server did not accept. The reason lists the extensions that it needs.',
    causes: ['The server has permessage-deflate turned off.', 'A proxy removed Sec-WebSocket-Extensions.'],
    checks: ['Compare Sec-WebSocket-Extensions in the request and in the response.'],
    reconnect: { when: 'no', advice: 'Enable the extension on the server, or stop requiring it.' },
  },
  1011: {
    title: 'Internal Error',
    sentBy: 'either',
    reference: RFC,
    meaning: 'Something unexpected went wrong inside the sender. It is the HTTP 500 of WebSockets.',
    causes: [
      'An unhandled exception in the handler.',
      'With the reason "keepalive ping timeout": Python websockets got no Pong in time.',
    ],
    checks: [
      "Find the stack trace in the sender's log.",
      'Look at the last message that it received, and for an unanswered Ping.',
    ],
    reconnect: { when: 'backoff', advice: 'Reconnect with a growing, randomised delay.' },
  },
  1012: {
    title: 'Service Restart',
    sentBy: 'server',
    reference: IANA,
    meaning: 'The server is restarting, and expects to be back.',
    causes: ['A deploy or a reload. uvicorn sends it when it shuts down.'],
    checks: [
      'Compare the time with deploys.',
      'Make sure that clients do not all come back at the same moment.',
    ],
    reconnect: {
      when: 'delay',
      delayMs: [5000, 30_000],
      advice: 'Reconnect after a random delay of 5 to 30 s.',
    },
  },
  1013: {
    title: 'Try Again Later',
    sentBy: 'server',
    reference: IANA,
    meaning: 'The server is overloaded for now, and is shedding clients.',
    causes: ['A limit on connections was reached.', 'Something that the server depends on is slow or down.'],
    checks: [
      "Look at the server's load and its connection count.",
      'Look for clients that reconnect in a tight loop.',
    ],
    reconnect: {
      when: 'backoff',
      advice: 'Back off before trying this server again, or connect to another one.',
    },
  },
  1014: {
    title: 'Bad Gateway',
    sentBy: 'server',
    reference: IANA,
    meaning:
      'A gateway or proxy got an invalid answer from the server behind it. It is the HTTP 502 of WebSockets.',
    causes: ['The upstream server is down, or refused the upgrade.'],
    checks: ["Read the gateway's log, and tap the hop behind it."],
    reconnect: { when: 'backoff', advice: 'Reconnect with a growing, randomised delay.' },
  },
  1015: {
    title: 'TLS Handshake',
    sentBy: 'nobody',
    reference: RFC,
    meaning: 'TLS could not be set up. Some libraries report that as 1015; browsers report 1006.',
    causes: [
      'A certificate that is expired, self-signed or for another name.',
      'wss:// to a port that does not speak TLS.',
    ],
    checks: ['Open the same address as https:// to see the certificate error.'],
    reconnect: { when: 'no', advice: 'Fix the certificate or the URL first.' },
  },
  3000: {
    title: 'Unauthorized',
    sentBy: 'server',
    reference: IANA,
    meaning: 'The client has not proved who it is. It is the HTTP 401 of WebSockets.',
    causes: [
      'A token that is missing, wrong or expired.',
      'Some libraries gave 3000 other meanings before it was registered.',
    ],
    checks: ["Compare the token's expiry with the time of the Close."],
    reconnect: { when: 'no', advice: 'Get new credentials first.' },
  },
  3003: {
    title: 'Forbidden',
    sentBy: 'server',
    reference: IANA,
    meaning: 'The client is known, but may not do this. It is the HTTP 403 of WebSockets.',
    causes: ['The user lacks a permission, or has just lost it.'],
    checks: ["Check the user's rights to what the last message asked for."],
    reconnect: { when: 'no', advice: 'The same credentials will be refused again.' },
  },
  3008: {
    title: 'Timeout',
    sentBy: 'either',
    reference: IANA,
    meaning: 'The sender waited too long for its peer. It is the HTTP 408 of WebSockets.',
    causes: ['No first message, heartbeat or reply came in time.'],
    checks: ['Measure the silence before the Close, and send something more often than that.'],
    reconnect: { when: 'backoff', advice: 'Reconnect with a growing, randomised delay.' },
  },
};
