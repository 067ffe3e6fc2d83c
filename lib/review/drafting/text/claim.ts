/** A noun phrase: `one or more categories`, `an optional status (open, closed)`. */
export interface Mention {
  /** In lower case, as it was written. */
  name: string;
  many: boolean;
  /** `many`, `one or more`: said to be several, and not only plural, as `instructions` is. */
  counted: boolean;
  /** `one`, `exactly one` or `at most one`, which says more than `a`. */
  single: boolean;
  optional: boolean;
  unique: boolean;
  /** `another`, `other`: of the subject's own kind. */
  other: boolean;
  /** What followed it in brackets. */
  note?: string;
}

/**
 * `has`: the object is a field or a part of the subject. `belongs`: the subject hangs from the object.
 * `does`: the subject makes the object or acts on it. `near`: the sentence names the object in passing.
 */
export type Bond = "has" | "belongs" | "does" | "near";

/** One thing that a sentence says. */
export type Claim =
  | { kind: "entity"; name: string }
  | { kind: "link"; subject: string; bond: Bond; verb: string; object: Mention; optional: boolean }
  /** `Emails must be unique`: about a field that is named elsewhere. */
  | { kind: "trait"; subject?: string; field: string; trait: "unique" | "optional" };

export interface Statement {
  text: string;
  line: number;
  /** The heading or lead-in that it stands under. */
  under?: string;
  /** It is an item in a list, or a row of a table. */
  listed: boolean;
}
