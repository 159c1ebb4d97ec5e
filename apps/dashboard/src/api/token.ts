import { INVITE_TOKEN_PREFIX } from '@wstap/api';

const KEY = 'wstap.token';
const NAME_KEY = 'wstap.name';

/** The tab's own comes first, so that two links can be open side by side. */
export const readToken = (): string | null => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

export function saveToken(token: string): void {
  sessionStorage.setItem(KEY, token);
  // An owner who tries an invite in this browser stays the owner in other tabs.
  const kept = localStorage.getItem(KEY);
  if (!token.startsWith(INVITE_TOKEN_PREFIX) || !kept || kept.startsWith(INVITE_TOKEN_PREFIX))
    localStorage.setItem(KEY, token);
}

export const readName = (): string => localStorage.getItem(NAME_KEY) ?? '';
export const saveName = (name: string): void => localStorage.setItem(NAME_KEY, name);

export const tokenInLink = (link: string): string | null =>
  new URLSearchParams(link.split('#')[1]).get('token');

/** Moves the token out of the address bar, so that a copied URL does not carry it. */
export function adoptTokenFromLink(): boolean {
  const token = tokenInLink(location.hash);
  if (!token) return false;
  saveToken(token);
  history.replaceState(null, '', location.pathname + location.search);
  return true;
}
