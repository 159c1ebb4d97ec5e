import { expect } from 'vitest';
import { ROUTES } from '../server/routes/index.ts';

/** A text, with whatever its base64 and hex stand for. */
export function readings(text) {
  const decode = (pattern, encoding) =>
    (text.match(pattern) ?? []).map((run) =>
      Buffer.from(run.replaceAll(' ', ''), encoding).toString('latin1'),
    );
  return [text, ...decode(/[\w+/]{8,}/g, 'base64'), ...decode(/\b(?:[\da-f]{2} ?){5,}/g, 'hex')].join('\n');
}

const QUERIES = {
  '/connections/:id/snippet': ['javascript', 'python', 'shell'].map((language) => `?language=${language}`),
  '/connections/:id/frames/:index/payload': ['?view=message', '?view=wire'],
  '/export': ['', '?format=har', '?format=pcapng'],
};

/** What a route that changes something is sent. */
const BODIES = {
  'post /decode': 'hello',
  'post /connections/:id/notes': { text: 'look' },
  'post /connections/:id/frames': { to: 'client', opcode: 9, text: '' },
  'post /connections/:id/faults': { kind: 'swallow-pongs' },
  'put /connections/:id/breakpoint': { filter: 'nothing' },
  'post /connections/:id/held/:frame': { action: 'release' },
  'post /saved-messages': { name: 'mine', opcode: 1, text: 'hi' },
  'post /rules': { messages: 'nothing', action: { kind: 'drop' } },
  'patch /rules/:id': { enabled: false },
};

function* readsOf(path, connections) {
  const queries = QUERIES[path] ?? [''];
  if (!path.startsWith('/connections/:id')) yield* queries.map((query) => path + query);
  else
    for (const { id, frameCount } of connections)
      for (let index = 0; index < (path.includes(':index') ? frameCount : 1); index++)
        yield* queries.map((query) => path.replace(':id', id).replace(':index', String(index)) + query);
}

/**
 * Calls every route with an editor's token: a read for each connection and frame, and a change once, on what is
 * `live`. Each must succeed or be the owner's, so a new route fails here until it is sent what it needs.
 */
export async function walkRoutes(api, connections, live) {
  const answers = [];
  async function call(route, path, body = undefined) {
    const response = await api.request(path, { method: route.method.toUpperCase(), body });
    const text = await response.text();
    const outcome = response.ok ? 'ok' : response.status;
    expect(outcome, `${route.method} ${path}: ${text.slice(0, 200)}`).toBe(
      route.access === 'owner' ? 403 : 'ok',
    );
    answers.push([path, readings(text)]);
  }
  const values = { label: 'mine', kind: 'swallow-pongs', frame: live.heldFrame };
  const isRead = ({ method, access }) => method === 'get' && access !== 'owner';
  for (const route of ROUTES.filter(isRead))
    await Promise.all(
      Array.from(readsOf(route.path.slice('/api'.length), connections), (path) => call(route, path)),
    );
  for (const route of ROUTES.filter((each) => !isRead(each))) {
    const path = route.path.slice('/api'.length);
    const id = path.startsWith('/rules') ? live.ruleId : live.connectionId;
    await call(
      route,
      path.replace(/:(\w+)/g, (_, name) => values[name] ?? id),
      BODIES[`${route.method} ${path}`],
    );
  }
  return answers;
}
