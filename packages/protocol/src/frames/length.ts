/** How many bits carry the payload length (RFC 6455 5.2). */
export type LengthForm = 7 | 16 | 64;

export const LENGTH_MARKER = { 16: 126, 64: 127 } as const;

export function shortestLengthForm(length: number): LengthForm {
  if (length < LENGTH_MARKER[16]) return 7;
  return length <= 0xffff ? 16 : 64;
}

export const extendedLengthBytes = (form: LengthForm): number => (form === 7 ? 0 : form / 8);
