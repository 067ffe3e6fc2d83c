export type Figures = Record<string, number>;

export interface Benchmark {
  /** Its name after `npm run bench --`. */
  name: string;
  /** Prints what it finds, and gives the figures for the last line. */
  run: () => Promise<Figures>;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export function rounded(figures: Figures): Figures {
  const round = (value: number): number => Number(value.toFixed(value < 100 ? 1 : 0));
  return Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, round(value)]));
}
