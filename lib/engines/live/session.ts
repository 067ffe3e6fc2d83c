import type { DialectId } from "@/lib/schema/kinds";
import type { Notice } from "@/lib/schema/outcome";

/** An expected failure, in words that are safe to show. */
export class LiveError extends Error {}

/** A database that is open for reading only. */
export interface Session {
  dialect: DialectId;
  rows: <Row>(sql: string, values?: unknown[]) => Promise<Row[]>;
  /** Says goodbye, so that the server logs no broken connection. */
  close: () => Promise<void>;
}

/** A database's schema as the script that would build it. */
export interface Dump {
  sql: string;
  /** What the database has and the script lacks. */
  notices: Notice[];
}
