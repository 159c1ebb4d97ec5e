import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Connection } from '@wstap/api';
import { expect, onTestFinished } from 'vitest';
import { Wstap } from '../wstap.ts';

export const BUNDLE_FOLDER = fileURLToPath(new URL('../../../../dist', import.meta.url));
export const ANY_PORT = { host: '127.0.0.1', port: 0 };

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'wstap-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Calls the API of the wstap at `url`. */
export function apiClient(url, token) {
  const request = (path, { method = undefined, body = undefined, headers = {} } = {}) =>
    fetch(`${url}/api${path}`, {
      method: method ?? (body ? 'POST' : 'GET'),
      headers: { ...(token && { Authorization: `Bearer ${token}` }), ...headers },
      body: body instanceof Uint8Array || typeof body === 'string' ? body : JSON.stringify(body),
    });
  const json = async (path, options = {}) => {
    const response = await request(path, options);
    if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
    return response.status === 204 ? null : response.json();
  };
  const connections = async () => (await json('/connections?limit=1000')).items;

  /** Waits for a connection that satisfies `test`; the newest, if several do. */
  async function connection(test = (_connection) => true) {
    let found: Connection | undefined;
    await expect
      .poll(async () => {
        found = (await connections()).find(test);
        return found;
      })
      .toBeDefined();
    return found;
  }

  return {
    request,
    json,
    connections,
    connection,
    ended: (path = '') => connection(({ url, ending }) => ending && url.endsWith(path)),
    frames: async ({ id }) => (await json(`/connections/${id}/frames?limit=10000`)).items,
    payload: async ({ id }, index, view = 'frame') =>
      Buffer.from(
        await (await request(`/connections/${id}/frames/${index}/payload?view=${view}`)).arrayBuffer(),
      ),
  };
}

/** Runs wstap in this process until the test ends. With a `target`, it has a tap. */
export async function startWstap({ target = undefined, tap = {}, ...options } = {}) {
  const dataFolder = options.dataFolder ?? temporaryFolder();
  const wstap = await Wstap.start({
    bundleFolder: BUNDLE_FOLDER,
    ui: ANY_PORT,
    tap: target && { target, listen: ANY_PORT, insecure: false, ...tap },
    ...options,
    dataFolder,
  });
  onTestFinished(() => wstap.stop());
  const tapUrl = wstap.taps.list()[0]?.url;
  const api = apiClient(wstap.url, wstap.token);
  return {
    /** Makes an invite, with an API client of its own. */
    async invite(role, more = {}) {
      const invite = await api.json('/invites', { body: { role, ...more } });
      return { ...invite, api: apiClient(wstap.url, invite.token) };
    },
    wstap,
    dataFolder,
    tapUrl,
    tapPort: tapUrl && Number(new URL(tapUrl).port),
    api,
  };
}
