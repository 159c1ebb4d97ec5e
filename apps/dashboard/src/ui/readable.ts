import { showOverrides } from './Quote.tsx';

const ENCODED_NON_ASCII = /(?:%[89a-f][\da-f])+/gi;
const INVISIBLE = /[\p{C}\p{Z}]/gu;

/** A URL or a path as an address bar shows it. Encoded ASCII and invisible characters stay encoded. */
export const readable = (url: string): string =>
  showOverrides(url).replace(ENCODED_NON_ASCII, (encoded) => {
    try {
      return decodeURIComponent(encoded).replace(INVISIBLE, encodeURIComponent);
    } catch {
      return encoded;
    }
  });
