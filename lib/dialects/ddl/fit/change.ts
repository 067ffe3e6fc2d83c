import type { Id } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import type { Dialect } from "../../dialect";
import type { NamingRule } from "../engine";

/** One difference between a design and what another engine can hold of it. */
export interface Change {
  kind: "type" | "default" | "column" | "index" | "constraint" | "table" | "name" | "object";
  objectId: Id;
  /** As people say it: `orders.total`. */
  object: string;
  from?: string;
  /** Absent when it is left out. */
  to?: string;
  /** Why meaning is lost or changed. Absent when only the spelling changes. */
  loss?: string;
}

export type Report = (change: Change) => void;

/** The engine that a design is fitted to. */
export type Target = Pick<Dialect, "id" | "label" | "maxNameLength" | "indexMethods" | "formatType"> & {
  naming: Pick<NamingRule, "scope">;
};

function sentenceOf({ kind, object, from, to }: Change): string {
  const subject = kind === "default" ? `The default of ${object}` : object;
  if (to === undefined) return from === undefined ? `${subject} is left out` : `${subject} loses ${from}`;
  return from === undefined ? `${subject} becomes ${to}` : `${subject} changes from ${from} to ${to}`;
}

export function noticesOf(changes: readonly Change[]): Notice[] {
  return changes.flatMap((change): Notice[] =>
    change.loss
      ? [{ level: "warning", objectId: change.objectId, message: `${sentenceOf(change)}: ${change.loss}.` }]
      : [],
  );
}
