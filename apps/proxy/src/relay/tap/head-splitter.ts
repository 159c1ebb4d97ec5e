import { HeadReader } from '@wstap/protocol';
import type { EndpointEnd } from './endpoint.ts';
import type { Detour, Relay } from './relay.ts';
import type { UpgradeObserver } from './upgrade-observer.ts';

/** Passes a response's head apart from the frames that came with it, so that rules are in place for the first. */
export class HeadSplitter implements Detour {
  /** It only finds the end, so it keeps nothing. */
  private reader = new HeadReader(0);
  private next: Detour | null;

  /** `isNeeded` is asked as the head arrives, since a rule may be made while it is awaited. */
  constructor(
    private readonly relay: Relay,
    private readonly observer: UpgradeObserver,
    private readonly isNeeded: () => boolean,
  ) {
    this.next = relay.detours.server;
  }

  data(bytes: Uint8Array): void {
    const rest = this.reader.push(bytes);
    const cut = bytes.length - (rest && this.isNeeded() ? rest.length : 0);
    this.relay.detours.server = this.next;
    this.relay.pass('server', bytes.subarray(0, cut));
    if (this.observer.awaitsHead) {
      if (rest) this.reader = new HeadReader(0);
      this.next = this.relay.detours.server;
      this.relay.detours.server = this;
    }
    if (cut < bytes.length) this.relay.pass('server', bytes.subarray(cut));
  }

  end(end: EndpointEnd): void {
    this.relay.detours.server = this.next;
    this.relay.passEnd('server', end);
  }
}
