// A comparison's result is plain data: it is printed as JSON and sent to the browser as it is.
import type { Notice } from "@/lib/schema/outcome";

/** One property of an object, in words. A side that does not set it is absent. */
export interface Fact {
  property: string;
  design?: string;
  database?: string;
}

export interface Difference {
  /** `missing` from the database, `extra` in it, or `changed` there. */
  type: "missing" | "extra" | "changed";
  /** As people say it: `column orders.total`. */
  object: string;
  facts: Fact[];
}

export interface Drift {
  /** Which database it is, without the user or the password. */
  database: string;
  differences: Difference[];
  /** What was not compared, and why. */
  notices: Notice[];
}

export const DIFFERENCE_WORDS: Record<Difference["type"], string> = {
  missing: "missing from the database",
  extra: "only in the database",
  changed: "changed",
};
