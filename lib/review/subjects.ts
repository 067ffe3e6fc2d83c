import type { Stage } from "@/lib/schema/kinds";
import { cached, displayName, lookupOf } from "@/lib/schema/lookup";
import type { Design, Id, Table } from "@/lib/schema/model";
import { partsOfTable, sharedPartsOf, type Parts } from "./coverage";
import { fingerprintOf } from "./fingerprint";
import { itemOf, type Item } from "./items";
import { STAGE_LABELS } from "./stages";

/** Something that is approved as one: a whole stage, one table's Fields, or the enums and types. */
export interface Subject {
  /** The table's id for its Fields, and otherwise the stage's name. */
  id: string;
  title: string;
  tableId?: Id;
  /** Computed when it is first read, so a stage that nobody has reviewed costs no hashing. */
  readonly fingerprint: string;
  /** Plain data, put into words only when it is first read. */
  readonly content: Item[];
}

const digestOf = cached((parts: Parts) => fingerprintOf(parts));

type Head = Omit<Subject, "content" | "fingerprint">;

function subject(design: Design, stage: Stage, head: Head, groups: readonly Parts[], hash: () => string): Subject {
  let fingerprint: string | undefined;
  let content: Item[] | undefined;
  return {
    ...head,
    get fingerprint() {
      return (fingerprint = fingerprint ?? hash());
    },
    get content() {
      return (content = content ?? groups.flat().map((part) => itemOf(lookupOf(design), part, stage === "fields")));
    },
  };
}

function sharedSubject(design: Design, stage: Stage): Subject {
  const groups = sharedPartsOf(design, stage).filter((parts) => parts.length > 0);
  const hash = (): string => fingerprintOf(groups.map(digestOf).sort().join(""));
  const title = stage === "fields" ? "Enums and types" : STAGE_LABELS[stage];
  return subject(design, stage, { id: stage, title }, groups, hash);
}

function fieldsSubject(design: Design, table: Table): Subject {
  const parts = partsOfTable(table).fields;
  const title = displayName(lookupOf(design), table);
  return subject(design, "fields", { id: table.id, title, tableId: table.id }, [parts], () => digestOf(parts));
}

/**
 * What a stage covers. Fields leaves out a junction table with no fields of its own, and the enums and types when
 * there are none, unless their ids are among `reviewedIds`: taking away the last one is a change to review too.
 */
export function subjectsOf(design: Design, stage: Stage, reviewedIds?: { has: (id: string) => boolean }): Subject[] {
  if (stage !== "fields") return [sharedSubject(design, stage)];
  const tables = design.tables.filter(
    (table) => !table.junction || partsOfTable(table).fields.length > 0 || reviewedIds?.has(table.id),
  );
  const hasTypes = sharedPartsOf(design, stage).length > 0 || reviewedIds?.has(stage);
  return [...tables.map((table) => fieldsSubject(design, table)), ...(hasTypes ? [sharedSubject(design, stage)] : [])];
}

/** Covers all that the signer of a brief sees: the four stages, the name and the review notes, but not the layout or the stack. */
export function signingFingerprint(design: Design): string {
  return fingerprintOf({ ...design, layout: undefined, stack: undefined });
}
