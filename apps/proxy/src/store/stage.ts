/** An import is written under a session id that starts so, and stays out of sight until it has succeeded. */
export const STAGE_PREFIX = 'import:';
export const NOT_STAGED = `session_id NOT LIKE '${STAGE_PREFIX}%'`;
