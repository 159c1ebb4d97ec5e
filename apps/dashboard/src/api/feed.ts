import { useQueryClient } from '@tanstack/react-query';
import {
  FEED_PATH,
  FEED_PROTOCOL,
  FEED_TOKEN_PREFIX,
  type FeedMessage,
  type Person,
  type PresenceUpdate,
  VIEW_AS_QUERY,
} from '@wstap/api';
import { encodeUtf8, toHex, UNAUTHORIZED } from '@wstap/protocol';
import { useEffect, useState } from 'react';
import { CacheUpdater } from './cache-updater.ts';
import { hasCode, request, withQuery } from './client.ts';
import { GUEST_VIEW_ROLE, readGuestView } from './guest-view.ts';
import { readToken } from './token.ts';

export type FeedState = 'connecting' | 'live' | 'offline' | 'unauthorized';

const RETRY_MS = 1000;

function feedUrl(): string {
  const session = readGuestView();
  const path = withQuery(FEED_PATH, { [VIEW_AS_QUERY]: session && GUEST_VIEW_ROLE, session });
  return location.origin.replace(/^http/, 'ws') + path;
}

/** Keeps the live feed open, and catches up from the store each time it has been away. */
export function useFeed(presence: PresenceUpdate | null): { state: FeedState; people: Person[] } {
  const [people, setPeople] = useState<Person[]>([]);
  const [open, setOpen] = useState<WebSocket | null>(null);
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
      socket = new WebSocket(feedUrl(), protocols);
      socket.onopen = (): void => {
        setState('live');
        setOpen(socket);
        updater.catchUp();
      };
      socket.onmessage = ({ data }): void => {
        const message = JSON.parse(data) as FeedMessage;
        if (message.type === 'presence') setPeople(message.people);
        else if (message.type !== 'stopping') updater.apply(message);
      };
      socket.onclose = ({ code }): void => {
        setPeople([]);
        if (code === UNAUTHORIZED) setState('unauthorized');
        else void recover();
      };
    };
    // A page is never told why a WebSocket failed, so an ordinary request asks.
    const recover = async (): Promise<void> => {
      const failure = await request('/me').then(
        () => null,
        (error: unknown) => error,
      );
      if (stopped) return;
      const refused = hasCode(failure, 'unauthorized') || hasCode(failure, 'rate_limited');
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

  const announcement = presence && JSON.stringify(presence);
  useEffect(() => {
    if (announcement && open?.readyState === WebSocket.OPEN) open.send(announcement);
  }, [announcement, open]);
  return { state, people };
}
