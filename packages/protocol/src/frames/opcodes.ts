export const Opcode = { CONTINUATION: 0, TEXT: 1, BINARY: 2, CLOSE: 8, PING: 9, PONG: 10 } as const;

/** RSV1, within the three-bit `rsv` number. permessage-deflate marks compressed messages with it. */
export const RSV1 = 0b100;

/** RFC 6455 5.5. */
export const MAX_CONTROL_PAYLOAD = 125;

const NAMES = new Map<number, string>(
  Object.entries(Opcode).map(([name, code]) => [code, name.toLowerCase()]),
);

export const opcodeName = (opcode: number): string => NAMES.get(opcode) ?? 'reserved';

export const isControl = (opcode: number): boolean => opcode >= Opcode.CLOSE;

export const isData = (opcode: number): boolean => opcode <= Opcode.BINARY;

export const isReservedOpcode = (opcode: number): boolean => (opcode & 0b111) > Opcode.BINARY;
