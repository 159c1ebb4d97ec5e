import http, { type Agent, type IncomingMessage, type RequestOptions } from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import { urlToHttpOptions } from 'node:url';
import { watchClosing } from './closing.ts';
import { expectDial, noteUntapped, UNKNOWN_ROUTE, type Upgrade } from './divert.ts';
import { isRunning, quietly, wrap } from './link.ts';
import { hookEngineIo } from './socket-io.ts';
import { type ProxyAgent, proxyOf } from './way-out.ts';

type Proceed = (...args: unknown[]) => unknown;

/** Every copy of `ws`, bundled or not, makes its upgrade with `http.request` or `https.request`. */
export function hookHttp(): void {
  for (const module of [http, https] as (typeof http)[]) {
    for (const name of ['request', 'get'] as const)
      wrap(module, name, (proceed, args) => request(module, proceed, args));
  }
  wrap(http.Server.prototype, 'emit', watchUpgrades);
  wrap(https.Server.prototype, 'emit', watchUpgrades);
}

/** A test suite often runs the server too, and its calls end connections as well. */
function watchUpgrades(proceed: Proceed, args: unknown[]): unknown {
  if (args[0] === 'upgrade')
    quietly(() => {
      const [, { headers }, socket] = args as [string, IncomingMessage, Socket];
      if (headers['sec-websocket-key']) watchClosing(socket, headers['sec-websocket-key'], 'server');
    });
  return proceed(...args);
}

function upgradeOptions(args: unknown[]): RequestOptions | undefined {
  const isUrl = (arg: unknown): boolean => typeof arg === 'string' || arg instanceof URL;
  const options = args[isUrl(args[0]) ? 1 : 0] as RequestOptions | undefined;
  const isUpgrade = Object.entries(options?.headers ?? {}).some(
    ([name, value]) => /^upgrade$/i.test(name) && /^websocket$/i.test(String(value)),
  );
  if (!isUpgrade) return undefined;
  return { ...(isUrl(args[0]) && urlToHttpOptions(new URL(args[0] as string))), ...options };
}

function request(module: typeof http, proceed: Proceed, args: unknown[]): unknown {
  const options = quietly(() => upgradeOptions(args));
  if (!options || !isRunning()) return expecting(undefined, () => proceed(...args));
  quietly(hookEngineIo);
  const host = options.hostname ?? options.host ?? 'localhost';
  const upgrade: Upgrade = { host, port: Number(options.port || (module === http ? 80 : 443)) };
  const agent = (options.agent || module.globalAgent) as Agent & ProxyAgent & { options?: object };
  upgrade.proxy = quietly(() =>
    proxyOf(agent, `${module === http ? 'http' : 'https'}://${host}:${upgrade.port}`),
  );
  // wstap goes through the agent's proxy in its place.
  const passed =
    upgrade.proxy === undefined
      ? args
      : [
          { ...options, agent: new module.Agent(agent.options) },
          args.find((arg) => typeof arg === 'function'),
        ];

  // An idle connection leads straight to the server, so the agent must see none.
  const { freeSockets } = agent;
  if (freeSockets) Object.assign(agent, { freeSockets: {} });
  try {
    return expecting(upgrade, () => proceed(...passed));
  } finally {
    if (freeSockets) Object.assign(agent, { freeSockets });
    if (!upgrade.dialled) noteUntapped(upgrade, options.socketPath ? 'it uses a Unix socket' : UNKNOWN_ROUTE);
  }
}

function expecting(upgrade: Upgrade | undefined, step: () => unknown): unknown {
  const before = expectDial(upgrade);
  try {
    return step();
  } finally {
    expectDial(before);
  }
}
