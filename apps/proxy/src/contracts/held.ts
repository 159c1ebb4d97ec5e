/** A held frame is recorded before its fate is known, so only this action says that it was never passed on. */
export const DROP_HELD = 'Drop a held message';
