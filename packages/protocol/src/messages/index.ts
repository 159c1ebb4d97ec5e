export { isWholeMqtt, MqttEdges } from '../dialects/entries/mqtt-edges.ts';
export type { Link } from './calls.ts';
export { type Kind, MessageIndex } from './message-index.ts';
export { carriedBy, MessageReader, type WholeMessage } from './message-reader.ts';
export { chooseNaming, type Naming } from './naming.ts';
export { placeOf } from './packet-joiner.ts';
export { printValue, valueAt } from './paths.ts';
export { type Field, fieldsToShow, previewOf } from './preview.ts';
export type { ReadMessage } from './read-message.ts';
