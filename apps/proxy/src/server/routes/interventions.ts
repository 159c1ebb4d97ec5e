import {
  breakpoint,
  type ConnectionBench,
  decision,
  fault,
  injection,
  MASKED,
  savedMessage,
  sessionQuery,
  tapRule,
  wholeNumber,
} from '@wstap/api';
import { v7 as newId } from 'uuid';
import { checkBreakpointFilter } from '../../contracts/breakpoint.ts';
import { bytesOf } from '../../contracts/content.ts';
import { UserError } from '../../user-error.ts';
import type { Commands } from '../cluster/nodes.ts';
import { type Call, type Route, route, validate } from '../route.ts';
import { savedMessagesForGuest } from '../teams/masked-saved-messages.ts';
import { requireConnection } from './connections.ts';
import { sessionToWrite } from './session-to-write.ts';
import { requireTap } from './taps.ts';

type AnyCall = Call<unknown, unknown>;

const MAX_SAVED_MESSAGES = 500;

/** Runs a command on the node that has the connection. */
async function onNode<T>(call: AnyCall, command: (node: Commands, id: string) => Promise<T>): Promise<T> {
  const { id, nodeId, file } = await requireConnection(call);
  return command(call.nodes.at(file ? undefined : nodeId), id);
}

/** A guest who edits a masked message would send the mask to the real peer, in place of the value. */
function unmasked<Body extends Parameters<typeof bytesOf>[0]>({ caller, body }: Call<unknown, Body>): Body {
  if (caller.role !== 'owner' && Buffer.from(bytesOf(body)).includes(MASKED))
    throw new UserError(
      'conflict',
      `${MASKED} stands for a value that is hidden from you. Replace or remove it, or ask the owner to send this.`,
    );
  return body;
}

async function setRule(call: AnyCall, rule: Parameters<Commands['setTapRule']>[1]): Promise<void> {
  const { id, nodeId } = await requireTap(call);
  await call.nodes.at(nodeId).setTapRule(id, rule);
}

export const interventionRoutes: Route[] = [
  route({
    method: 'post',
    path: '/api/connections/:id/frames',
    access: 'intervene',
    summary: 'Inject a frame, or a message in fragments',
    returns: 'Injected',
    body: injection,
    handle: (call) => onNode(call, (node, id) => node.inject(id, unmasked(call), call.caller.name)),
  }),
  route({
    method: 'post',
    path: '/api/connections/:id/faults',
    access: 'intervene',
    summary: 'End a connection, or turn a fault on',
    body: fault,
    handle: (call) => onNode(call, (node, id) => node.applyFault(id, call.body, call.caller.name)),
  }),
  route({
    method: 'delete',
    path: '/api/connections/:id/faults/:kind',
    access: 'intervene',
    summary: 'Turn a fault off',
    handle: (call) =>
      onNode(call, (node, id) => node.liftFault(id, call.params.kind ?? '', call.caller.name)),
  }),
  route({
    method: 'get',
    path: '/api/connections/:id/workbench',
    access: 'read',
    summary: 'Get the breakpoint, and the messages that it holds',
    returns: 'ConnectionBench',
    async handle(call): Promise<ConnectionBench> {
      const { id, nodeId, state } = await requireConnection(call);
      return state === 'open' || state === 'closing'
        ? call.nodes.at(nodeId).describeBench(id, call.caller.role === 'owner')
        : { breakpoint: null, held: [] };
    },
  }),
  route({
    method: 'put',
    path: '/api/connections/:id/breakpoint',
    access: 'intervene',
    summary: 'Hold the messages that match a message filter',
    body: breakpoint,
    handle(call) {
      const { filter } = call.body;
      checkBreakpointFilter(filter);
      return onNode(call, async (node, id) => {
        // What is hidden from a guest is learnt from the store, which may not have the latest frames yet.
        if (call.caller.role !== 'owner') await node.settle();
        return node.setBreakpoint(id, { filter, hidden: await call.recordings.hidden(id) });
      });
    },
  }),
  route({
    method: 'delete',
    path: '/api/connections/:id/breakpoint',
    access: 'intervene',
    summary: 'Remove the breakpoint, and release what it holds',
    handle: (call) => onNode(call, (node, id) => node.setBreakpoint(id, null)),
  }),
  route({
    method: 'post',
    path: '/api/connections/:id/held/:frame',
    access: 'intervene',
    summary: 'Release, edit or drop a held message',
    body: decision,
    handle: (call) =>
      onNode(call, (node, id) =>
        node.decide(id, validate(wholeNumber, call.params.frame), unmasked(call), call.caller.name),
      ),
  }),
  route({
    method: 'put',
    path: '/api/taps/:id/rule',
    access: 'owner',
    summary: 'Have a tap apply a fault to new connections, or refuse them',
    body: tapRule,
    handle: (call) => setRule(call, call.body),
  }),
  route({
    method: 'delete',
    path: '/api/taps/:id/rule',
    access: 'owner',
    summary: 'Remove a tap fault',
    handle: (call) => setRule(call, null),
  }),
  route({
    method: 'get',
    path: '/api/saved-messages',
    access: 'intervene',
    summary: 'List saved messages',
    returns: ['SavedMessage'],
    query: sessionQuery,
    async handle({ store, recordings, query }) {
      const session = recordings.scope(query.session);
      const saved = (await store.documents.list('saved-message')).filter(
        ({ sessionId }) => sessionId === (session ?? sessionId),
      );
      return {
        items: session && recordings.redacts ? await savedMessagesForGuest(store, session, saved) : saved,
      };
    },
  }),
  route({
    method: 'post',
    path: '/api/saved-messages',
    access: 'intervene',
    summary: "Save a message for the session's editors",
    returns: 'SavedMessage',
    status: 201,
    body: savedMessage,
    changes: 'saved-messages',
    async handle(call) {
      const saved = {
        ...call.body,
        id: newId(),
        sessionId: await sessionToWrite(call, call.recordings.scope(call.body.sessionId)),
      };
      if ((await call.store.documents.list('saved-message')).length >= MAX_SAVED_MESSAGES)
        throw new UserError('too_large', `At most ${MAX_SAVED_MESSAGES} messages may be saved.`);
      await call.store.documents.put('saved-message', saved);
      return saved;
    },
  }),
  route({
    method: 'delete',
    path: '/api/saved-messages/:id',
    access: 'owner',
    summary: 'Delete a saved message',
    changes: 'saved-messages',
    handle: ({ store, params }) => store.documents.remove('saved-message', params.id ?? ''),
  }),
];
