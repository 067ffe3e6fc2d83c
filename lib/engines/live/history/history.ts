import type { TextFile } from "@/lib/schema/outcome";

export interface MigrationFile {
  /** What the framework's table knows it by. */
  id: string;
  path: string;
  text: string;
}

/** What the framework's table says about one migration. */
export interface MigrationRecord {
  id: string;
  hasFailed?: boolean;
  at?: Date | string | number | null;
  /** Tells whether a file is still the one that ran, where the table has a checksum. */
  matches?: (file: MigrationFile) => boolean;
  note?: string;
}

export interface TrackedFolder {
  /** In the order that the framework applies them. */
  files: MigrationFile[];
  /** What is wrong with the folder itself: two files of one version, a parent that is not there. */
  faults: string[];
}

/** How one framework names its migrations, and where it records them. */
export interface Tracker {
  label: string;
  table: string;
  /** The files that are its migrations, if any. */
  scan: (files: readonly TextFile[]) => TrackedFolder;
  records: (rows: Rows, files: readonly MigrationFile[]) => Promise<MigrationRecord[]>;
  /** Whether the framework runs this pending migration in its stride, even after later ones. */
  mayRunLate?: (file: MigrationFile) => boolean;
}

/** Selects from the framework's table: `rows("a, b", "ORDER BY a")`. */
export type Rows = <Row>(columns: string, rest?: string) => Promise<Row[]>;

export interface HistoryEntry {
  id: string;
  /** `gap`: pending, while a later one is applied. `missing`: applied, and its file is gone. `found`: no database was asked. */
  state: "applied" | "pending" | "failed" | "gap" | "edited" | "missing" | "found";
  file?: string;
  /** ISO 8601, in UTC. */
  at?: string;
  note?: string;
}

export interface History {
  framework: string;
  migrations: HistoryEntry[];
  faults: string[];
}

export const byNumbers = new Intl.Collator("en", { numeric: true }).compare;

export function inIdOrder(files: MigrationFile[], compare = byNumbers): TrackedFolder {
  const sorted = files.toSorted((a, b) => compare(a.id, b.id));
  const faults = sorted.flatMap((file, at) =>
    sorted[at - 1]?.id === file.id ? [`${sorted[at - 1]?.path} and ${file.path} have the same version.`] : [],
  );
  return { files: sorted, faults };
}

/** Prisma and Knex compare names letter by letter. */
export const byLetters = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
