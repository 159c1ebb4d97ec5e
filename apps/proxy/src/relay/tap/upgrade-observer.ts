import {
  bySide,
  type HeadReader,
  type ResponseHead,
  ResponseReader,
  type Side,
  type Stall,
  SWITCHING_PROTOCOLS,
} from '@wstap/protocol';
import type { Recording } from '../log-writer.ts';
import type { EndpointEnd } from './endpoint.ts';
import { FrameTracker } from './frame-tracker.ts';
import type { RelayObserver } from './relay.ts';

interface UpgradeEvents {
  /** The 101 has crossed, with any frames that came with it. */
  opened(response: ResponseHead): void;
  /** The whole of a refusal has crossed. */
  refused(response: ResponseHead | null, nothingElseCrossed: boolean): void;
  /** In TLS 1.3 a server judges the client's certificate after the client's handshake is done. */
  tlsFailed(error: { code: string; message: string }): void;
  done(): void;
}

/** Logs what crosses a relay: first the server's answer, then everything after it as frame bytes. */
export class UpgradeObserver implements RelayObserver {
  readonly trackers = bySide(() => new FrameTracker());
  private answer: ResponseReader | null = new ResponseReader();
  private clientSpoke = false;

  /** `requestRest` is still reading, if the request's head was too long to wait for. */
  constructor(
    private readonly recording: Recording,
    readonly now: () => number,
    private requestRest: HeadReader | null,
    private readonly events: UpgradeEvents,
  ) {}

  get awaitsHead(): boolean {
    return this.answer !== null && !this.answer.hasWholeHead;
  }

  data(from: Side, bytes: Uint8Array): void {
    let frames: Uint8Array | null = bytes;
    const answer = from === 'server' ? this.answer : null;
    if (answer) frames = this.readAnswer(answer, bytes);
    else if (from === 'client' && this.requestRest) {
      frames = this.requestRest.push(bytes);
      if (frames) this.requestRest = null;
    }
    if (frames?.length) {
      this.clientSpoke ||= from === 'client';
      this.recording.bytes(from, frames);
      this.trackers[from].scan(frames);
    }
    const accepted = frames && answer?.response;
    if (accepted) this.events.opened(accepted);
  }

  end(from: Side, end: EndpointEnd): void {
    const unanswered = from === 'server' && this.answer?.response === null;
    if (unanswered && end.error?.code.startsWith('ERR_SSL_')) {
      this.events.tlsFailed(end.error);
      return;
    }
    if (from === 'server') {
      this.logAnswer();
      this.answer = null;
    }
    this.recording.log({ from, ...end });
  }

  unaware(side: Side | null): void {
    this.recording.amend({ unaware: side });
  }

  stall(stall: Stall): void {
    this.recording.log({ kind: 'stall', stall });
  }

  done(): void {
    // A client may leave over an interim response, before the final one comes.
    if (this.answer?.response?.interim && !this.answer.hasWholeHead) this.logAnswer();
    this.events.done();
  }

  private readAnswer(answer: ResponseReader, bytes: Uint8Array): Uint8Array | null {
    const hadHead = answer.hasWholeHead;
    const rest = answer.push(bytes);
    // A refusal's body may never end, so its head is logged without waiting.
    if (rest || answer.hasWholeHead !== hadHead) this.logAnswer();
    if (!rest) return null;
    this.answer = null;
    if (answer.response?.status === SWITCHING_PROTOCOLS) return rest;
    this.events.refused(answer.response, rest.length === 0 && !this.clientSpoke);
    return null;
  }

  private logAnswer(): void {
    const response = this.answer?.response;
    if (response) this.recording.log({ kind: 'response', response });
  }
}
