/** Whether a host matches a pattern in which `*` stands for any characters. A pattern with a port needs that port. */
export function matchesHost(pattern: string, host: string, port?: number | string): boolean {
  const subject = (/[^:]:\d+$/.test(pattern) ? `${host}:${port}` : host).toLowerCase();
  const [first = '', ...parts] = pattern.toLowerCase().split('*');
  const last = parts.pop();
  if (last === undefined) return subject === first;
  // Not a regular expression, since one with many stars can backtrack for minutes.
  let at = first.length;
  for (const part of parts) {
    const found = subject.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return subject.startsWith(first) && subject.endsWith(last) && at <= subject.length - last.length;
}

export interface UrlParts {
  host: string;
  port: string;
  path: string;
}

/** Splits a recorded URL, which may be one that `new URL` refuses. */
export function urlParts(url: string): UrlParts {
  const [, scheme = '', host = '', port, path] =
    /^(?:(\w+):\/\/)?(?:[^/?#]*@)?(\[[^\]]*\]|[^/:?#]*)(?::(\d+))?([^?#]*)/.exec(url) ?? [];
  return { host, port: port ?? (/^(wss|https)$/i.test(scheme) ? '443' : '80'), path: path || '/' };
}
