import { showOverrides } from './Quote.tsx';

const ENCODED_TEXT = /(?:%20|%[89a-f][\da-f])+/gi;
/** All but the space, and the joiner inside an emoji. */
const INVISIBLE = /(?! |\u200d\p{Extended_Pictographic})[\p{C}\p{Z}]/gu;

/** A URL or a path with its words decoded. Punctuation and invisible characters stay encoded. */
export const readable = (url: string): string =>
  showOverrides(url).replace(ENCODED_TEXT, (encoded) => {
    try {
      return decodeURIComponent(encoded).replace(INVISIBLE, encodeURIComponent);
    } catch {
      return encoded;
    }
  });
