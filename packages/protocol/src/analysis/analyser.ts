import { ConversationTracker } from '../dialects/tracker.ts';
import { conclude } from '../endings/ending.ts';
import { isUpgraded } from '../endings/facts.ts';
import { type Finding, Findings, findingOf } from '../findings/findings.ts';
import { checkAcceptance, checkInterim, checkRequest } from '../findings/handshake-checks.ts';
import { type RuleSet, ruleSetOf, rulesIn } from '../findings/rules.ts';
import { Opcode } from '../frames/opcodes.ts';
import { WireFrame } from '../frames/wire-frame.ts';
import { acceptsUpgrade, headerList, headerValue, type ResponseHead } from '../handshake/head.ts';
import {
  deflateSettings,
  MAX_WINDOW_BITS,
  PERMESSAGE_DEFLATE,
  parseExtensions,
} from '../handshake/negotiation.ts';
import { MAX_GAPS, RECORD_LIMITS, type RecordLimits } from '../limits.ts';
import { bySide, peerOf, SIDES, type Side } from '../side.ts';
import { HeartbeatTracker } from './heartbeats.ts';
import type { OpenInflateShortcut } from './inflater.ts';
import { InterventionTracker } from './interventions.ts';
import { Sender } from './sender.ts';
import { StallTracker } from './stalls.ts';
import { StrayResponse } from './stray-response.ts';
import type {
  AnalysedFrame,
  Analysis,
  ConnectionState,
  Fidelity,
  Gap,
  Heartbeats,
  LogEntry,
  Opening,
  Stall,
  TransportEnd,
  TransportEvent,
} from './types.ts';

export interface AnalyserOptions {
  /** Called for each frame, in order. The frame may point into the pushed bytes. */
  onFrame?: (frame: AnalysedFrame) => void;
  limits?: RecordLimits;
  /** It must give no message past `limits`. */
  openInflateShortcut?: OpenInflateShortcut | undefined;
}

/** It inflates whatever was negotiated. */
const ANY_DEFLATE = { contextTakeover: true, windowBits: MAX_WINDOW_BITS };

/** Derives frames, findings and the ending from the log of one connection. */
export class Analyser {
  /** The side of which a capture has so far shown no packet. */
  missingHalf: Side | null = null;
  private readonly senders: Record<Side, Sender>;
  private readonly strayResponse: StrayResponse;
  private readonly findings = new Findings();
  private readonly heartbeats: HeartbeatTracker;
  private readonly conversation: ConversationTracker;
  private readonly fidelity: Fidelity;
  private readonly gaps: Gap[] = [];
  private interventions: InterventionTracker | null = null;
  private longestSilenceMs = 0;
  private stalls: StallTracker | null = null;
  private portRefusedAt: number | null = null;
  private readonly transport: TransportEvent[] = [];
  private readonly limits: RecordLimits;
  private readonly onFrame: AnalyserOptions['onFrame'];
  private response: ResponseHead | null = null;
  private answeredAt: number | null = null;
  private updatedAt: number;
  private frameCount = 0;
  /** A Close, a FIN or a reset has been seen. */
  private closing = false;
  private finished = false;
  private cut = false;

  constructor(
    private readonly opening: Opening,
    { onFrame, limits = RECORD_LIMITS, openInflateShortcut }: AnalyserOptions = {},
  ) {
    this.onFrame = onFrame;
    this.limits = limits;
    this.updatedAt = opening.startedAt;
    this.senders = bySide((side) => new Sender(side, limits, openInflateShortcut));
    this.strayResponse = new StrayResponse(this.senders.server.parser);
    this.fidelity = opening.fidelity ?? 'frames';
    this.conversation = new ConversationTracker(opening.url, this.fidelity);
    this.heartbeats = new HeartbeatTracker(opening.url, this.conversation);
    // A CONNECT is HTTP/2's own request, or stands in for the upgrade when the tunnel failed before one came.
    if (opening.request && opening.request.method !== 'CONNECT' && this.fidelity === 'frames')
      checkRequest(opening.request, this.findings);
    const startsLate = this.fidelity === 'mid-stream' || (this.fidelity === 'headers' && !opening.request);
    if (!startsLate) return;
    for (const sender of Object.values(this.senders)) {
      sender.negotiate(ANY_DEFLATE, true);
      sender.loseTrack();
    }
  }

  push(entry: LogEntry): void {
    // It is news of another connection, and so does not make this one last longer.
    if (entry.kind === 'port-refused') {
      this.portRefusedAt ??= entry.time;
      return;
    }
    if (entry.kind === 'stall') {
      this.acceptStall(entry.stall, entry.time);
      return;
    }
    this.updatedAt = entry.time;
    if (entry.kind === 'bytes') this.acceptBytes(entry.from, entry.bytes, entry.time);
    else if (entry.kind === 'response') this.acceptResponse(entry.response, entry.time);
    else if (entry.kind === 'gap') this.skip(entry.from, entry.length);
    else if (entry.kind === 'injected' || entry.kind === 'divert' || entry.kind === 'action')
      this.acceptIntervention(entry);
    else this.acceptEnd(entry);
  }

  /** Takes one frame from a log that keeps only headers, with whatever is known of its payload. */
  pushHeader(from: Side, time: number, bytes: Uint8Array): void {
    const wire = new WireFrame(bytes);
    this.updatedAt = time;
    this.senders[from].activity.bytes += wire.headerLength + wire.length;
    if (wire.opcode === Opcode.CLOSE) this.closing = true;
    this.noteSending(from, time);
    this.emit(wire, from, 0);
    this.conversation.settle();
  }

  /** What the side's next compressed message may refer back to. Null when that has been lost. */
  compressionHistory(side: Side): Uint8Array | null {
    return this.senders[side].compressionHistory;
  }

  /** Notes bytes that crossed unrecorded. If it returns false, the side's next bytes must start with a frame. */
  skip(from: Side, length: number): boolean {
    const sender = this.senders[from];
    const wire = sender.parser.cutShort();
    if (wire) this.emit(wire, from, 0);
    const aligned = sender.parser.skip(length);
    if (!aligned) sender.loseTrack();
    this.heartbeats.forget();
    if (!aligned) this.conversation.loseTrack(from);
    sender.activity.bytes += length;
    const last = this.gaps.findLast((gap) => gap.from === from);
    if (last && (last.endFrame === this.frameCount || this.gaps.length >= MAX_GAPS))
      last.bytes = (last.bytes ?? 0) + length;
    else
      this.gaps.push({
        reason: 'packets',
        firstFrame: this.frameCount,
        endFrame: this.frameCount,
        from,
        bytes: length,
      });
    return aligned;
  }

  /** How much is being kept of frames and messages that are not yet complete. */
  get heldBytes(): number {
    return this.senders.client.heldBytes + this.senders.server.heldBytes;
  }

  /** Lets go of that, and marks those frames and messages as cut. */
  shed(): void {
    for (const side of SIDES) {
      const wire = this.senders[side].parser.cutShort();
      if (wire) this.emit(wire, side, 0);
      this.senders[side].dropMessage();
    }
    this.cut = true;
  }

  /** Says that the log is over, whether or not the connection is. */
  end(): void {
    if (this.finished) return;
    for (const side of SIDES) this.endStream(side, false);
    this.finished = true;
  }

  /** Ends the log, and judges it. */
  finish(): Analysis {
    this.end();
    return this.snapshot();
  }

  /** `asEnded` judges the log so far as if it were over, for a peer that never closes its half. */
  snapshot(asEnded = this.finished): Analysis {
    const { url, startedAt, request } = this.opening;
    const accepted = this.response && acceptsUpgrade(this.response) ? this.response.headers : [];
    const conversation = this.conversation.describe(asEnded);
    const analysis: Analysis = {
      url,
      state: this.state,
      fidelity: this.fidelity,
      startedAt,
      answeredAt: this.answeredAt,
      updatedAt: this.updatedAt,
      endedAt: null,
      handshake: { request, response: this.response },
      subprotocol: headerValue(accepted, 'sec-websocket-protocol'),
      extensions: headerList(accepted, 'sec-websocket-extensions'),
      frameCount: this.frameCount,
      activity: bySide((side) => ({ ...this.senders[side].activity })),
      heartbeats: bySide((side) => this.heartbeatsOf(side)),
      longestSilenceMs: this.longestSilenceMs,
      transport: [...this.transport],
      ...(this.stalls && { stalls: this.stalls.list() }),
      ...(this.portRefusedAt !== null && { portRefusedAt: this.portRefusedAt }),
      ...(this.missingHalf && { missingHalf: this.missingHalf }),
      ...(conversation && { conversation }),
      ...(this.interventions && { interventions: this.interventions.describe() }),
      cut: this.cut || Boolean(request?.cut || this.response?.cut),
      gaps: this.gaps.map((gap) => ({ ...gap })),
      findings: this.listFindings(),
      ending: null,
    };
    return asEnded ? conclude(analysis) : analysis;
  }

  private heartbeatsOf(side: Side): Heartbeats[] {
    const series = this.heartbeats.of(side);
    return this.missingHalf ? series.map((one) => ({ ...one, unanswered: null })) : series;
  }

  private listFindings(): Finding[] {
    const detail = this.strayResponse.description;
    return [
      ...this.findings.list(),
      ...(detail ? [findingOf('http-after-upgrade', 'server', { detail })] : []),
    ];
  }

  private get state(): ConnectionState {
    if (!this.upgraded) return 'connecting';
    return this.closing ? 'closing' : 'open';
  }

  private get upgraded(): boolean {
    return isUpgraded({ request: this.opening.request, response: this.response });
  }

  private acceptResponse(response: ResponseHead, time: number): void {
    this.response = response;
    this.answeredAt = time;
    checkInterim(response, this.findings);
    if (!acceptsUpgrade(response)) return;
    this.conversation.open(headerValue(response.headers, 'sec-websocket-protocol'));
    if (this.fidelity === 'messages') return;
    if (this.opening.request) checkAcceptance(this.opening.request, response, this.findings);
    const extensions = parseExtensions(response.headers);
    const deflate = deflateSettings(extensions);
    const unread = Boolean(response.cut || response.presumed);
    const anyReserved = unread || extensions.some(({ name }) => name !== PERMESSAGE_DEFLATE);
    for (const side of SIDES)
      this.senders[side].negotiate(deflate?.[side] ?? (unread ? ANY_DEFLATE : null), anyReserved);
  }

  private acceptBytes(from: Side, bytes: Uint8Array, time: number): void {
    const { parser, activity } = this.senders[from];
    activity.bytes += bytes.length;
    for (const wire of from === 'server' ? this.strayResponse.framesIn(bytes) : parser.push(bytes)) {
      if (wire.opcode === Opcode.CLOSE) this.closing = true;
      if (activity.lastSentAt !== time) this.noteSending(from, time);
      this.emit(wire, from, 0);
    }
    this.conversation.settle();
    if (parser.midFrame || this.strayResponse.found) this.noteSending(from, time);
    this.closing ||= this.strayResponse.found;
  }

  private noteSending(from: Side, time: number): void {
    if (this.closing) return;
    const openedAt = this.answeredAt ?? this.opening.startedAt;
    const { activity } = this.senders[from];
    const ownPause = time - (activity.lastSentAt ?? openedAt);
    const peerPause = time - (this.senders[peerOf(from)].activity.lastSentAt ?? openedAt);
    activity.longestSilenceMs = Math.max(activity.longestSilenceMs, ownPause);
    this.longestSilenceMs = Math.max(this.longestSilenceMs, Math.min(ownPause, peerPause));
    activity.lastSentAt = time;
  }

  private acceptIntervention(entry: Extract<LogEntry, { kind: 'injected' | 'divert' | 'action' }>): void {
    this.interventions ??= new InterventionTracker(this.limits);
    if (entry.kind === 'divert') this.interventions.divert(entry.from, entry.diverted, entry.author);
    else if (entry.kind === 'action') {
      const { kind: _, ...action } = entry;
      this.interventions.act(action);
    } else {
      for (const frame of this.interventions.inject(entry, this.frameCount)) {
        this.frameCount++;
        if (frame.wire.opcode === Opcode.CLOSE) this.closing = true;
        this.onFrame?.(frame);
      }
    }
  }

  private acceptStall(stall: Stall, time: number): void {
    this.stalls ??= new StallTracker();
    this.stalls.accept(stall);
    // TCP may go on trying for minutes after the programs have given up.
    if (this.transport.length === 0) this.updatedAt = Math.max(this.updatedAt, time);
  }

  private acceptEnd(end: TransportEnd): void {
    const { from } = end;
    if (from !== 'tap') {
      // Once its peer has given up or stalled, a sender is not at fault for stopping short.
      const peer = peerOf(from);
      const atFault =
        !this.missingHalf &&
        this.transport.length === 0 &&
        !this.senders[peer].activity.close &&
        !this.stalls?.heldUp(peer, end.time);
      this.endStream(from, atFault);
    }
    this.closing = true;
    this.transport.push({ afterFrames: this.frameCount, ...end });
  }

  private endStream(side: Side, atFault: boolean): void {
    const { parser } = this.senders[side];
    const blame = atFault && parser.midFrame;
    const wire = parser.end();
    if (wire) this.emit(wire, side, blame ? ruleSetOf('truncated-frame') : 0);
    else if (blame) this.findings.add('truncated-frame', side);
  }

  private emit(wire: WireFrame, from: Side, alsoBroken: RuleSet): void {
    const frame = this.senders[from].analyse(wire, this.frameCount++, this.updatedAt);
    frame.rules = this.fidelity === 'messages' ? 0 : frame.rules | alsoBroken;
    this.conversation.accept(frame, this.closing);
    if (!this.closing) this.heartbeats.accept(frame);
    this.interventions?.mark(frame, this.senders[from].activity.close?.frame === frame.index);
    if (frame.rules !== 0)
      for (const rule of rulesIn(frame.rules)) this.findings.add(rule, from, { frame: frame.index });
    const { messageBytes } = this.limits;
    if (wire.length > messageBytes || (frame.messageCut && frame.message?.length === messageBytes))
      this.cut = true;
    this.onFrame?.(frame);
  }
}
