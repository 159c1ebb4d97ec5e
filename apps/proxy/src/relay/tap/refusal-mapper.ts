import { decodeLatin1, HeadReader } from '@wstap/protocol';
import type { EndpointEnd } from './endpoint.ts';
import type { Detour, Relay, RelayObserver } from './relay.ts';

const REFUSAL_START = 'HTTP/1.1 400';

/** Whether what has come so far can still be the head of anything but a 101. */
const mayBeRefusal = (text: string): boolean =>
  /^HTTP\/1\.\d (?!101)\d{3}/.test(text.slice(0, REFUSAL_START.length) + REFUSAL_START.slice(text.length));

/** Holds back the head of a refused upgrade, to edit it. It leaves the relay as soon as it sees anything else. */
export class RefusalMapper implements Detour {
  private reader = new HeadReader();
  private held = '';

  constructor(
    private readonly relay: Relay,
    private readonly observer: RelayObserver,
    private readonly edit: (head: string) => string,
  ) {}

  data(bytes: Uint8Array): void {
    if (!this.held && !mayBeRefusal(decodeLatin1(bytes.subarray(0, REFUSAL_START.length)))) {
      this.relay.detours.server = null;
      this.relay.pass('server', bytes);
      return;
    }
    const rest = this.reader.push(bytes);
    this.held += Buffer.from(bytes).toString('latin1');
    if (!mayBeRefusal(this.held) || this.reader.cut) this.leave(this.held);
    else if (rest) {
      const head = this.held.slice(0, this.held.length - rest.length);
      if (/^\S+ 1/.test(head)) this.passInterim(head, rest);
      else this.leave(this.edit(head) + this.held.slice(head.length));
    }
  }

  end(end: EndpointEnd): void {
    this.leave(this.held);
    this.observer.end('server', end);
    if (this.relay.isOpenFrom('server')) this.relay.writeEnd('server', end);
  }

  private passInterim(head: string, rest: Uint8Array): void {
    this.pass(head, head);
    this.reader = new HeadReader();
    this.held = '';
    if (rest.length > 0) this.data(rest);
  }

  private leave(edited: string): void {
    this.relay.detours.server = null;
    if (this.held) this.pass(edited, this.held);
  }

  /** The recording keeps what the server sent. */
  private pass(edited: string, original: string): void {
    this.relay.write('server', Buffer.from(edited, 'latin1'));
    this.observer.data('server', Buffer.from(original, 'latin1'));
  }
}
