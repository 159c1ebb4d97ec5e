// Published as `wstap/protocol`. A released name stays for good, so each one is listed on purpose.
export { Analyser, type AnalyserOptions } from './analysis/analyser.ts';
export { describeFrame, type Frame } from './analysis/frame.ts';
export {
  type HeartbeatMessage,
  type HeartbeatRole,
  heartbeatRecogniser,
  MAX_HEARTBEAT_BYTES,
} from './analysis/heartbeat-messages.ts';
export { Inflater, type InflateShortcut, type OpenInflateShortcut } from './analysis/inflater.ts';
export {
  type Action,
  type AnalysedFrame,
  type Analysis,
  type ConnectionState,
  type Diversion,
  type FailureStage,
  FIDELITIES,
  type Fidelity,
  type FrameMark,
  type Gap,
  type Heartbeats,
  type Interventions,
  type LogEntry,
  type MessageMark,
  type Opening,
  type ReportedEnding,
  type SentClose,
  type SideActivity,
  STALL_SIGNS,
  type Stall,
  type StallSign,
  type TransportEnd,
  type TransportEvent,
} from './analysis/types.ts';
export { isUtf8 } from './analysis/utf8.ts';
export {
  ByteCollector,
  concatBytes,
  decodeLatin1,
  decodeUtf8,
  encodeLatin1,
  encodeUtf8,
  NO_BYTES,
  toBase64,
  toBytes,
  toHex,
  viewOf,
} from './bytes.ts';
export {
  type DiagnosisContext,
  diagnose,
  diagnoseInTurn,
  diagnoseTogether,
  leadingCauses,
  targetOf,
} from './causes/diagnose.ts';
export { CAUSE_TITLES } from './causes/titles.ts';
export { claimOf, type Trace } from './causes/trace.ts';
export {
  buildCloseFrame,
  CloseFrameError,
  type CloseFrameInit,
  type CloseFrameProblem,
  type ClosePayload,
  encodeClosePayload,
  MAX_REASON_BYTES,
  readCloseFrame,
  readClosePayload,
} from './close/close-frame.ts';
export {
  ABNORMAL_CLOSURE,
  BAD_GATEWAY,
  browserAcceptsCloseCode,
  CloseCode,
  type CloseCodeName,
  closeCodeLabel,
  closeCodeName,
  describeCloseCode,
  ENDPOINT_UNAVAILABLE,
  FORBIDDEN,
  INTERNAL_ERROR,
  INVALID_DATA_TYPE,
  INVALID_PAYLOAD,
  isCloseCodeName,
  isSendableCloseCode,
  MESSAGE_TOO_BIG,
  NO_STATUS_RECEIVED,
  POLICY_VIOLATION,
  PROTOCOL_ERROR,
  SERVER_ERROR,
  SERVICE_RESTART,
  SUCCESS,
  TIMEOUT,
  TLS_HANDSHAKE,
  TRY_AGAIN_LATER,
  UNAUTHORIZED,
  UNSUPPORTED_EXTENSIONS,
} from './close/codes.ts';
export { ByteCursor } from './dialects/byte-cursor.ts';
export type { Conversation } from './dialects/conversation.ts';
export { ENGINE_IO_URL, engineVersion } from './dialects/entries/engine-io.ts';
export { MQTT_REASONS } from './dialects/entries/mqtt-codes.ts';
export { quote as asQuoted } from './dialects/words.ts';
export { conclude } from './endings/ending.ts';
export {
  closeMayBeLost,
  closeReceivedBy,
  type DirectedClose,
  endingBeganAt,
  endingCode,
  finalSilence,
  firstClose,
  isUpgraded,
  lifetime,
  type OverdueHeartbeat,
  openedAt,
  overdueHeartbeats,
} from './endings/facts.ts';
export { withHealth } from './endings/health.ts';
export { shortfallsOf } from './endings/incomplete.ts';
export { refusalBehind } from './endings/refusal.ts';
export {
  CAUSE_IDS,
  type Cause,
  type CauseId,
  type CloseEventView,
  type Confidence,
  type Ending,
  type EndpointEnding,
  type Evidence,
  HEALTHS,
  type Health,
  OUTCOMES,
  type Outcome,
} from './endings/types.ts';
export type { Finding } from './findings/findings.ts';
export { checkFrame } from './findings/frame-checks.ts';
export {
  describeReference,
  RULE_IDS,
  RULES,
  type Rule,
  type RuleId,
  type RuleSet,
  referenceUrl,
  ruleSetOf,
  rulesIn,
  type Severity,
} from './findings/rules.ts';
export { encodeFrame, type FrameInit } from './frames/encode.ts';
export { encodeFragments } from './frames/fragments.ts';
export { type FrameField, frameLayout } from './frames/layout.ts';
export type { LengthForm } from './frames/length.ts';
export { randomMask } from './frames/mask.ts';
export {
  isControl,
  isData,
  isReservedOpcode,
  MAX_CONTROL_PAYLOAD,
  Opcode,
  opcodeName,
  RSV1,
} from './frames/opcodes.ts';
export { FrameParser, type FrameParserOptions } from './frames/parser.ts';
export { unmaskInto, WireFrame } from './frames/wire-frame.ts';
export { BodyReader } from './handshake/body.ts';
export { textOfBody } from './handshake/body-text.ts';
export {
  acceptsUpgrade,
  asksForWebSocket,
  formatHead,
  type Header,
  HeadReader,
  HTTP_2,
  headerHasToken,
  headerList,
  headerValue,
  parseRequestHead,
  parseResponseHead,
  type RequestHead,
  type ResponseHead,
  refusedStatusIn,
  SWITCHING_PROTOCOLS,
} from './handshake/head.ts';
export {
  acceptKeyFor,
  type DeflateSettings,
  deflateSettings,
  type Extension,
  MAX_WINDOW_BITS,
  PERMESSAGE_DEFLATE,
  parseExtensions,
  parseWindowBits,
} from './handshake/negotiation.ts';
export { ResponseReader } from './handshake/response-reader.ts';
export { matchesHost, type UrlParts, urlParts } from './host-pattern.ts';
export {
  type DecodedPaste,
  decodeFrames,
  decodePaste,
  MAX_PASTE_LENGTH,
  PASTE_SHAPES,
  type PasteOptions,
  type PasteShape,
} from './lab/decode.ts';
export { toEscaped } from './lab/escapes.ts';
export { PasteError } from './lab/paste-error.ts';
export { READING_IDS, READINGS, type Reading, type ReadingId } from './lab/readings.ts';
export { MAX_GAPS, RECORD_LIMITS, type RecordLimits } from './limits.ts';
export {
  describeOpened,
  groupByError,
  isTooLongToLookUp,
  type LookUp,
  lookUp,
  MAX_LOOK_UP_BYTES,
  TOO_MUCH_TO_LOOK_UP,
} from './look-up/look-up.ts';
export type { ExplainedError } from './look-up/types.ts';
export { APPLICATIONS } from './registry/applications.ts';
export { explainCloseCode, reconnectAdvice, SENDER_LABELS } from './registry/entry.ts';
export { LIBRARIES } from './registry/libraries.ts';
export { describeMeaning, meaningsOf } from './registry/meanings.ts';
export { CODE_RANGES, type CodeRange, rangeOf } from './registry/ranges.ts';
export { type CloseCodeMatch, MAX_QUERY_LENGTH, searchCloseCodes } from './registry/search/search.ts';
export { STANDARD_CODES } from './registry/standard.ts';
export type {
  Application,
  CloseCodeEntry,
  CodeContext,
  CodeMeaning,
  Explanation,
  Library,
  ReconnectAdvice,
  TeamCode,
} from './registry/types.ts';
export { bySide, peerOf, SIDES, type Side } from './side.ts';
export { describeDefault } from './software/describe.ts';
export { SOFTWARE, softwareById, withFoundations } from './software/table.ts';
export type { Habit, PrintedError, Setting, SettingKind, Signal, Software } from './software/types.ts';
export { formatCount, formatDuration, formatSize, plural } from './units.ts';
