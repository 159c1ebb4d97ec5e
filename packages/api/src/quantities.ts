export interface Quantity {
  example: string;
  /** NaN for text that is not one. */
  read(text: string): number;
}

function withUnits(example: string, units: Record<string, number>): Quantity {
  const factors = new Map(Object.entries(units));
  return {
    example,
    read(text) {
      const [, number, unit = ''] = /^(\d+(?:\.\d+)?)([a-z]*)$/.exec(text.toLowerCase()) ?? [];
      return Number(number) * (factors.get(unit.replace(/i?b$/, '')) ?? Number.NaN);
    },
  };
}

export const SIZE = withUnits('1k', { '': 1, k: 1024, m: 1024 ** 2, g: 1024 ** 3, t: 1024 ** 4 });
export const COUNT = withUnits('100', { '': 1, k: 1000, m: 1_000_000 });
export const DURATION = withUnits('30s', { '': 1000, ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 });
export const MOMENT: Quantity = {
  example: '2026-01-31T09:00Z',
  read: (text) => (/^\d{4}-/.test(text) ? Date.parse(text) : Number.NaN),
};
