import type { Counts } from "@/lib/schema/counts";
import type { DialectId, StoreKind } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Outcome, Reading, TextFile, Writing } from "@/lib/schema/outcome";
import type { Proof } from "./proof";

export interface ReadOptions {
  /** The dialect of SQL that could be in any. */
  dialect?: DialectId;
}

export interface WriteOptions {
  /** Overrides the style of the imported file. */
  prismaVersion?: 6 | 7;
  /** Decides which rows seed data has. */
  seed?: number;
  /** How many rows seed data has in each table. */
  rows?: number;
}

export interface Reader {
  /** File name endings, in lower case: `.prisma`. */
  endings: readonly string[];
  /** Whether the content, whatever the file's name, is in this format. Cheap, and needs no parser. */
  recognises: (text: string) => boolean;
  /** Matches about once for each table, so that a schema far past the limit is refused before it is parsed. Global. */
  tableMark?: RegExp;
  /** The files together make one design. */
  read: (files: readonly TextFile[], options: ReadOptions) => Promise<Outcome<Reading>>;
  /** Where the format's own tools count what a file holds otherwise than a database's catalog would. */
  count?: (design: Design) => Counts;
}

export type Writer = (design: Design, options: WriteOptions) => Promise<Writing>;

/** One file format. Pages load every entry, so `read` and `write` import their code on demand. */
export interface Format {
  /** Its name after `--from` and `--to`, and the key that its own data rides under. */
  id: string;
  label: string;
  description: string;
  reader?: Reader;
  write?: Writer;
  /** What it writes is code for a project, and is not edited to change the design, though the format has a reader. */
  generatesCode?: true;
  /** The kinds of store that it is for. Absent where it writes any. */
  storeKinds?: readonly StoreKind[];
  /** Every format with a writer has one. */
  proof?: Proof;
}
