import { type Decoder, fail } from '../decoder.ts';
import { asList, parseJson, words } from '../values.ts';
import { decodeCbor } from './cbor.ts';
import { decodeMessagePack } from './messagepack.ts';

/** Each message type's name, and then its fields. */
const TYPES: Record<number, string> = {
  1: 'HELLO realm details',
  2: 'WELCOME session details',
  3: 'ABORT details reason',
  4: 'CHALLENGE method extra',
  5: 'AUTHENTICATE signature extra',
  6: 'GOODBYE details reason',
  8: 'ERROR requestType request details error args kwargs',
  16: 'PUBLISH request options topic args kwargs',
  17: 'PUBLISHED request publication',
  32: 'SUBSCRIBE request options topic',
  33: 'SUBSCRIBED request subscription',
  34: 'UNSUBSCRIBE request subscription',
  35: 'UNSUBSCRIBED request',
  36: 'EVENT subscription publication details args kwargs',
  48: 'CALL request options procedure args kwargs',
  49: 'CANCEL request options',
  50: 'RESULT request details args kwargs',
  64: 'REGISTER request options procedure',
  65: 'REGISTERED request registration',
  66: 'UNREGISTER request registration',
  67: 'UNREGISTERED request',
  68: 'INVOCATION request registration details args kwargs',
  69: 'INTERRUPT request options',
  70: 'YIELD request options args kwargs',
};

export const wamp: Decoder = {
  id: 'wamp',
  label: 'WAMP',
  suits: ({ subprotocol }) => subprotocol.startsWith('wamp.2.') && 'yes',
  async decode({ text, bytes, subprotocol }) {
    const [code, ...fields] = asList(
      text !== null
        ? parseJson(text)
        : await (subprotocol.includes('cbor') ? decodeCbor : decodeMessagePack)(bytes),
    );
    const [type, ...names] = (TYPES[Number(code)] ?? fail('its type is not one of WAMP 2')).split(' ');
    const value: Record<string, unknown> = {
      type,
      ...Object.fromEntries(fields.map((field, at) => [names[at] ?? at + 1, field])),
    };
    const { realm, topic, procedure, error, reason, request, args } = value;
    return {
      value,
      preview: words(
        type,
        realm,
        topic,
        procedure,
        error,
        reason,
        request !== undefined && `#${words(request)}`,
        args,
      ),
    };
  },
};
