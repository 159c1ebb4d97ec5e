import { MASKED, type SavedMessage } from '@wstap/api';
import { BinaryRedactor } from '../../secrets/binary-redactor.ts';
import type { Store } from '../../store/store.ts';
import { sessionRedactor } from './session-redactor.ts';

/** A message is often saved from a recording, credentials and all. */
export async function savedMessagesForGuest(
  store: Store,
  sessionId: string,
  messages: SavedMessage[],
): Promise<SavedMessage[]> {
  if (messages.length === 0) return messages;
  const redactor = await sessionRedactor(store, sessionId);
  const maskBase64 = (base64: string): string => {
    try {
      const bytes = Buffer.from(base64, 'base64');
      return new BinaryRedactor(redactor).message(bytes, { from: 'client' }).toString('base64');
    } catch {
      return btoa(MASKED);
    }
  };
  return messages.map(({ text, base64, ...rest }) => ({
    ...rest,
    name: redactor.text(rest.name),
    ...(text !== undefined && { text: redactor.text(text, { from: 'client' }) }),
    ...(base64 !== undefined && { base64: maskBase64(base64) }),
  }));
}
