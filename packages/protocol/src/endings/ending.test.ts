import { describe, expect, test } from 'vitest';
import { conversation } from '../testing/conversation.ts';

const told = (code, wasClean, reason = '') => ({ code, reason, wasClean });

describe('connection state', () => {
  test('runs from connecting to closed', () => {
    expect(conversation({ status: null }).analyser.snapshot().state).toBe('connecting');
    const script = conversation();
    expect(script.analyser.snapshot().state).toBe('open');
    expect(script.close('client', 1000).analyser.snapshot()).toMatchObject({
      state: 'closing',
      ending: null,
    });
    expect(script.finish().state).toBe('closed');
  });
});

describe('endings', () => {
  test("tells each side its peer's code, not its own", () => {
    const { ending } = conversation()
      .close('client', 4000, 'bye')
      .close('server', 1000)
      .fin('server')
      .fin('client')
      .finish();
    expect(ending).toMatchObject({
      outcome: 'clean',
      initiator: 'client',
      client: { sent: { code: 4000, reason: 'bye' }, sees: told(1000, true) },
      server: { sent: { code: 1000, reason: '' }, sees: told(4000, true, 'bye') },
      summary: 'Closed by the client with 4000 "bye"; the client saw 1000.',
    });
  });

  test('turns an empty Close into 1005 only for the handler', () => {
    const { ending } = conversation().close('server').close('client').fin('server').fin('client').finish();
    expect(ending.client).toEqual({ sent: { code: null, reason: '' }, sees: told(1005, true) });
  });

  test('reports a Close that got no answer', () => {
    const { ending } = conversation().close('client', 4000).fin('server').fin('client').finish();
    expect(ending).toMatchObject({
      outcome: 'unanswered',
      initiator: 'client',
      client: { sees: told(1006, false) },
      server: { sees: told(4000, false) },
    });
  });

  test('reports a drop with the silence before it', () => {
    const { ending } = conversation()
      .wait(5000)
      .text('server', 'hi')
      .wait(60_000)
      .fin('server')
      .fin('client')
      .finish();
    expect(ending).toMatchObject({
      outcome: 'dropped',
      initiator: 'server',
      client: { sent: null, sees: told(1006, false) },
    });
    expect(ending.summary).toContain('after 60.0 s of silence');
  });

  test('reports a refusal, which the server has no handler for', () => {
    const { ending } = conversation({ status: 401 }).finish();
    expect(ending).toMatchObject({
      outcome: 'rejected',
      client: { sees: told(1006, false) },
      server: { sees: null },
    });
  });

  test('reports a server that could not be reached', () => {
    const error = { code: 'ECONNREFUSED', message: 'refused', stage: 'tcp' };
    const { ending } = conversation({ status: null }).log({ kind: 'error', from: 'server', error }).finish();
    expect(ending).toMatchObject({ outcome: 'unreachable', initiator: null });
  });

  test('invents nothing when the recording stops first', () => {
    const { ending, findings } = conversation()
      .text('client', 'hi')
      .bytes('server', [0x81, 5, 0x61])
      .finish();
    expect(ending).toMatchObject({
      outcome: 'unknown',
      initiator: null,
      client: { sees: null },
      server: { sees: null },
      causes: [],
    });
    expect(findings).toEqual([]);
  });
});
