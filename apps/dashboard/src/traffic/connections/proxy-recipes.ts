import { type ForwardState, proxyUrlOf } from '@wstap/api';

export type Recipe = [text: string, command?: string];

/**
 * For each kind of client: what to do, and a command if there is one. `dashboard` is this page's host and port, and
 * `addresses` are those of wstap's machine, the likeliest first.
 */
export function proxyRecipes(
  state: ForwardState,
  dashboard: string,
  addresses: string[],
): Record<string, Recipe> {
  const { url, credentials, caFile } = state;
  const proxy = proxyUrlOf(state);
  const { hostname, port: written } = new URL(url);
  const port = written || '80';
  const javaFlags = [
    '-Djavax.net.ssl.trustStore=wstap.p12 -Djavax.net.ssl.trustStorePassword=changeit',
    ...['http', 'https'].map((scheme) => `-D${scheme}.proxyHost=${hostname} -D${scheme}.proxyPort=${port}`),
    '-Dhttp.nonProxyHosts=',
    // Otherwise Java ignores a proxy that asks for a password.
    ...(credentials ? ['-Djdk.http.auth.tunneling.disabledSchemes='] : []),
  ];
  return {
    Chrome: [
      'This opens Chrome, Chromium or Edge on a throwaway profile that needs no set-up.',
      'wstap browser https://example.com',
    ],
    Firefox: [
      `In Network Settings, set ${hostname} and port ${port} as the HTTP and HTTPS proxy. Under "No proxy for", enter ${dashboard}, since the proxy does not lead to this dashboard. Under Certificates, import the file as an authority. For localhost, also turn on network.proxy.allow_hijacking_localhost in about:config.${credentials ? ` ${signIn(credentials)}` : ''}`,
    ],
    Node: [
      'Neither ws nor the built-in WebSocket reads proxy variables by default. This taps both, with no change to the program.',
      'wstap run -- node app.js',
    ],
    Python: [
      'websocket-client reads these, as does websockets from version 15 on, and aiohttp with trust_env=True. For any other, use: wstap run -- python app.py',
      `SSL_CERT_FILE="${caFile}" no_proxy=none.invalid \\\n  http_proxy=${proxy} https_proxy=${proxy} \\\n  ws_proxy=${proxy} wss_proxy=${proxy} \\\n  python app.py`,
    ],
    Go: [
      "gorilla/websocket's DefaultDialer reads these. Go never uses a proxy for localhost or 127.0.0.1, so have it dial app.localhost. On macOS and Windows, Go ignores SSL_CERT_FILE, and the system must trust the certificate.",
      `SSL_CERT_FILE="${caFile}" NO_PROXY=none.invalid \\\n  HTTP_PROXY=${proxy} HTTPS_PROXY=${proxy} \\\n  ./app`,
    ],
    curl: [
      'Plain requests pass through unrecorded, which makes this a quick check of the set-up.',
      `curl --proxy ${proxy} --noproxy "" --cacert "${caFile}" https://example.com`,
    ],
    Java: [
      `This makes a trust store, and sends ws and wss through the proxy, localhost included.${credentials ? " The program must give the proxy's credentials through an Authenticator." : ''}`,
      `keytool -importcert -noprompt -keystore wstap.p12 -storepass changeit -file "${caFile}"\njava ${javaFlags.join(' \\\n  ')} -jar app.jar`,
    ],
    Phone: [phoneSteps(state, port, addresses)],
  };
}

function signIn(credentials: string): string {
  const [user, password] = credentials.split(/:(.*)/s);
  return `The proxy asks for the user “${user}” and the password “${password}”.`;
}

function phoneSteps({ host, credentials }: ForwardState, port: string, addresses: string[]): string {
  if (/^(?:127\.|::1$|localhost$)/.test(host))
    return `A phone cannot reach this proxy, which listens on ${host}. Stop it, start it on 0.0.0.0:${port}, and come back here for the steps.`;
  const isWildcard = host === '0.0.0.0' || host === '::';
  const [address = 'THIS-MACHINE', ...others] = isWildcard
    ? addresses.filter((each) => !each.includes(':'))
    : [host];
  return [
    `On the phone, open http://${address.includes(':') ? `[${address}]` : address}:${port}/ca.pem and install it as a CA certificate.`,
    'iOS also needs it turned on under Certificate Trust Settings, and an Android app must allow user certificates.',
    `Then set ${address} and port ${port} as the Wi-Fi proxy.`,
    credentials && signIn(credentials),
    others.length > 0 && `On another network, this machine is ${others.join(' or ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
