const KEY = 'wstap.token';

/** The tab's own comes first, so that two links can be open side by side. */
export const readToken = (): string | null => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

export function saveToken(token: string): void {
  sessionStorage.setItem(KEY, token);
  localStorage.setItem(KEY, token);
}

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
