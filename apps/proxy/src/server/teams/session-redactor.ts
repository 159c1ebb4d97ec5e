import { Redactor } from '@wstap/api';
import { requireSession } from '../../store/sessions.ts';
import type { Store } from '../../store/store.ts';
import { Redaction } from './redaction.ts';

/** These bound the search for what secrets there are. */
const LATEST_CONNECTIONS = 20;
const OPENING_FRAMES = 200;

/** For what belongs to no one connection, and may quote a secret with nothing around it. */
export async function sessionRedactor(store: Store, sessionId: string): Promise<Redactor> {
  const redactor = new Redactor(await requireSession(store.documents, sessionId));
  const redaction = await Redaction.of(store, sessionId);
  const { value: ids = [] } = await store.connections.idPages({ sessionId }).next();
  for (const stored of await store.connections.getAll(ids.slice(0, LATEST_CONNECTIONS))) {
    const learnt = await redaction.learnt(stored, Math.min(stored.frameCount, OPENING_FRAMES));
    for (const secret of learnt.redactor.judge.echoes.secrets) redactor.judge.learn(secret);
  }
  return redactor;
}
