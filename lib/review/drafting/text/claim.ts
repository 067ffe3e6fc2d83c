/** A noun phrase: `one or more categories`, `an optional status (open, closed)`. */
export interface Mention {
  /** In lower case, as it was written. */
  name: string;
  many?: boolean;
  /** `many`, `one or more`: said to be several, and not only plural, as `instructions` is. */
  counted?: boolean;
  /** `one`, `exactly one` or `at most one`, which says more than `a`. */
  single?: boolean;
  /** `the`, `our`: a particular one. */
  definite?: boolean;
  /** A singular with no article: a substance, as in `pay by card`, or a note that leaves articles out. */
  bare?: boolean;
  /** `each`, `every`. */
  each?: boolean;
  /** `my`, `their`: the subject's own. */
  own?: boolean;
  optional?: boolean;
  unique?: boolean;
  /** `another`, `other`: of the subject's own kind. */
  other?: boolean;
  /** What followed it in brackets. */
  note?: string;
  /** The order in `an order's total` and in `the total of each order`. */
  owner?: Mention;
}

/**
 * `has`: the object is a field or a part of the subject. `belongs`: the subject hangs from the object.
 * `does`: the subject makes the object or acts on it. `near`: the sentence names the object in passing.
 */
export type Bond = "has" | "belongs" | "does" | "near";

/** The verb of a link that a list or table marks as one. Its object's note, if it has one, names the target. */
export const FOREIGN_KEY = "foreign key";

export interface Link {
  kind: "link";
  subject: Mention;
  bond: Bond;
  /** In its base form. */
  verb: string;
  object: Mention;
  optional?: boolean;
  /** The wording is that of a data model, so both ends are taken for entities on its word alone. */
  firm?: boolean;
}

/** One thing that a sentence says. */
export type Claim =
  | Link
  /** A heading or a table `declared` it, or else a sentence speaks of keeping it. */
  | { kind: "entity"; name: string; declared?: boolean }
  /** `A manager is an employee`, `Users can be hosts or guests`. */
  | { kind: "role"; name: string; of: string }
  /** `Emails must be unique`: about a field that is named elsewhere. */
  | { kind: "trait"; subject?: string; field: string; trait: "unique" | "optional" };

export type Sourced<Said extends Claim = Claim> = Said & { sentence: string };

export function has(subject: Mention, object: Mention, optional = false): Link {
  return { kind: "link", subject, bond: "has", verb: "have", object, optional, firm: true };
}

export interface Statement {
  text: string;
  line: number;
  /** The heading, lead-in or outer list item that it stands under. */
  under?: string;
  /** It is an item in a list. */
  listed: boolean;
  /** A table row's cells, each with its column's heading in lower case. */
  cells?: [heading: string, text: string][];
  /** It is in a section on something other than what is stored, such as `Out of scope`. */
  aside: boolean;
}
