/** Within the data folder. */
export const STORE_FILE = 'wstap.db';
