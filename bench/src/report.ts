import { formatCount } from '@wstap/protocol';

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export const whole = (value: number): string =>
  Number.isNaN(value) ? 'n/a' : formatCount(Math.round(value));

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export function printHead(...titles: string[]): void {
  console.log(`\n| ${titles.join(' | ')} |\n${'|---'.repeat(titles.length)}|`);
}

export function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}
