import type { Connection } from '@wstap/api';

/** Numbers the connections that are open at one URL at the same time. */
export class LookAlikes {
  private readonly byUrl = new Map<string, { count: number; open: Map<string, number> }>();

  /** Empty for the first, and then `#2`, `#3` and so on. */
  markOf({ id, url }: Connection): string {
    const group = this.byUrl.get(url) ?? { count: 0, open: new Map<string, number>() };
    const number = group.open.get(id) ?? ++group.count;
    group.open.set(id, number);
    this.byUrl.set(url, group);
    return number > 1 ? `#${number}` : '';
  }

  /** Gives its mark for the last time. */
  ended(connection: Connection): string {
    const mark = this.markOf(connection);
    const open = this.byUrl.get(connection.url)?.open;
    open?.delete(connection.id);
    if (open?.size === 0) this.byUrl.delete(connection.url);
    return mark;
  }
}
