import { useQueryClient } from '@tanstack/react-query';
import { FEED_PATH, FEED_PROTOCOL, FEED_TOKEN_PREFIX, type FeedMessage } from '@wstap/api';
import { encodeUtf8, toHex } from '@wstap/protocol';
import { useEffect, useState } from 'react';
import { CacheUpdater } from './cache-updater.ts';
import { hasCode, request } from './client.ts';
import { readToken } from './token.ts';

export type FeedState = 'connecting' | 'live' | 'offline' | 'unauthorized';

const RETRY_MS = 1000;

/** Keeps the live feed open, and catches up from the store each time it has been away. */
export function useFeed(): FeedState {
  const queries = useQueryClient();
  const token = readToken();
  const [state, setState] = useState<FeedState>(token ? 'connecting' : 'unauthorized');

  useEffect(() => {
    if (!token) return;
    const updater = new CacheUpdater(queries);
    const protocols = [FEED_PROTOCOL, FEED_TOKEN_PREFIX + toHex(encodeUtf8(token), '')];
    let socket: WebSocket;
    let retry: number;
    let stopped = false;

    const connect = (): void => {
      socket = new WebSocket(location.origin.replace(/^http/, 'ws') + FEED_PATH, protocols);
      socket.onopen = (): void => {
        setState('live');
        void queries.cancelQueries().then(() => queries.invalidateQueries());
      };
      socket.onmessage = ({ data }): void => updater.apply(JSON.parse(data) as FeedMessage);
      socket.onclose = (): void => void recover();
    };
    // A page is never told why a WebSocket failed, so an ordinary request asks.
    const recover = async (): Promise<void> => {
      const failure = await request('/taps').then(
        () => null,
        (error: unknown) => error,
      );
      if (stopped) return;
      const refused = hasCode(failure, 'unauthorized');
      setState(refused ? 'unauthorized' : 'offline');
      if (!refused) retry = window.setTimeout(failure ? recover : connect, failure ? RETRY_MS : RETRY_MS / 4);
    };

    connect();
    return () => {
      stopped = true;
      clearTimeout(retry);
      socket.close();
    };
  }, [queries, token]);

  return state;
}
