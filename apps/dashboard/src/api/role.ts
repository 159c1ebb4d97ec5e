import { readToken } from './token.ts';

export const useRole = (): 'owner' | null => (readToken() ? 'owner' : null);
