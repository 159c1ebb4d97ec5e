import { bytesOf } from '../../contracts/content.ts';
import type { WorkbenchCommands } from '../../contracts/relay-thread.ts';
import type { Workbench } from './workbench.ts';

export const workbenchCommands = (workbench: () => Workbench): WorkbenchCommands => ({
  inject: (id, ...rest) =>
    workbench()
      .on(id)
      .injector.inject(...rest),
  applyFault: (id, ...rest) =>
    workbench()
      .on(id)
      .faults.apply(...rest),
  liftFault: (id, ...rest) =>
    workbench()
      .on(id)
      .faults.lift(...rest),
  setBreakpoint: (id, request) => workbench().on(id).setBreakpoint(request),
  decide: (id, ...rest) =>
    workbench()
      .on(id)
      .decide(...rest),
  describeBench: (id, forOwner) => workbench().describeConnection(id, forOwner),
  describeWorkbench: () => workbench().describe(),
  stopWorkbench: (sessionId) => workbench().stop(sessionId),
  addClient: async (...args) => (await workbench().addClient(...args)).describe(),
  sendFromClient: (id, content) =>
    void workbench()
      .clients.get(id)
      .send(bytesOf(content), content.base64 !== undefined),
  closeClient: (id, request) => workbench().clients.get(id).close(request),
  reconnectClient: (id) => workbench().clients.get(id).connect(),
  addServer: async (...args) => (await workbench().addServer(...args)).describe(),
  sendFromServer: (id, message) => workbench().servers.get(id).send(message),
  addReplay: async (...args) => (await workbench().addReplay(...args)).describe(),
  removePart: (kind, id) => workbench()[kind].remove(id),
});
