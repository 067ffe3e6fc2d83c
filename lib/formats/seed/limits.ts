export const SEED_LIMITS = {
  usualRows: 10,
  rows: 100_000,
  /** The screen shows the whole file. */
  rowsOnScreen: 500,
  /** Rows times columns, over all tables. */
  values: 1_000_000,
  seed: 2 ** 32 - 1,
} as const;
