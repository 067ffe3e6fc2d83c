import { combine, type Edit } from "@/lib/schema/edits/edit";
import { derivedId } from "@/lib/schema/ids";
import { lookupOf } from "@/lib/schema/lookup";
import type { Decision, Design, Id, Table } from "@/lib/schema/model";
import { referringColumnIds, type Convention } from "./convention";
import { entProto3 } from "./ent-proto3";
import { checkedText } from "./enums";
import { idsOfKind } from "./ids";
import { decimalMoney, minorUnits, moneyWithCurrency } from "./money";
import { namesIn, NAMINGS } from "./naming";
import { refreshPolicies } from "./row-security";
import { markSensitive } from "./sensitive";
import { softDelete } from "./soft-delete";
import { likeOtherTenantTables } from "./tenancy";
import { auditTimestamps, creationTimestamps } from "./timestamps";

/** By topic and choice, which are stored. In order: each may reshape what the ones before it added. */
const CONVENTIONS: [topic: string, choice: string, convention: Convention][] = [
  ["ids", "uuid", idsOfKind("uuid")],
  ["ids", "uuid7", idsOfKind("uuid7")],
  ["ids", "counter", idsOfKind("counter")],
  ["tenancy", "tenant-key", likeOtherTenantTables],
  ["timestamps", "both", auditTimestamps],
  ["timestamps", "created", creationTimestamps],
  ["deletion", "soft", softDelete],
  ["money", "decimal", decimalMoney],
  ["money", "minor", minorUnits],
  ["money", "currency", moneyWithCurrency],
  ["enums", "text", checkedText],
  ["compliance", "personal", markSensitive],
  ["compliance", "regulated", markSensitive],
  ["profile", "ent-proto3", entProto3],
  ...Object.entries(NAMINGS).map(([choice, naming]): [string, string, Convention] => [
    "naming",
    choice,
    namesIn(naming),
  ]),
];

/** The type profile settles these, whatever was answered before it. */
export const SETTLED_BY_PROFILE = ["ids", "money", "enums"];

export function choiceOn({ review }: Design, topic: string): string | undefined {
  return review.decisions.find((decision) => decision.topic === topic)?.choice;
}

interface StandingAnswer {
  decision: Decision;
  convention: Convention;
}

/** The answers that go on shaping the design. */
export function standingAnswers(design: Design): StandingAnswer[] {
  const overruled = choiceOn(design, "profile") === "ent-proto3" ? SETTLED_BY_PROFILE : [];
  return CONVENTIONS.flatMap(([topic, choice, convention]) => {
    const decision = design.review.decisions.find((item) => item.topic === topic && item.choice === choice);
    return decision && !overruled.includes(topic) ? [{ decision, convention }] : [];
  });
}

/** A foreign key changes with the key that it points at, which is the other table's departure. */
function differs(table: Table, shaped: Table, referring: ReadonlySet<Id>): boolean {
  return (
    table.name !== shaped.name ||
    shaped.columns.length !== table.columns.length ||
    shaped.columns.some((column, at) => column !== table.columns[at] && !referring.has(column.id))
  );
}

/** The standing answers that some of these tables, or of all, do not follow. */
export function departures(design: Design, only?: ReadonlySet<Id>): (StandingAnswer & { tables: Table[] })[] {
  const referring = referringColumnIds(design);
  const judged = design.tables.filter(({ id }) => only?.has(id) ?? true);
  return standingAnswers(design).flatMap((answer) => {
    const shaped = lookupOf(answer.convention(only)(design));
    const tables = judged.filter((table) => differs(table, shaped.table(table.id) ?? table, referring));
    return tables.length ? [{ ...answer, tables }] : [];
  });
}

/** Shapes these tables by every standing answer. */
export function followAnswers(tableIds: ReadonlySet<Id>): Edit {
  return (design) =>
    tableIds.size === 0
      ? design
      : combine(...standingAnswers(design).map(({ convention }) => convention(tableIds)), refreshPolicies)(design);
}

export function tablesAdded(before: Design, after: Design): Table[] {
  return after.tables === before.tables ? [] : after.tables.filter(({ id }) => !lookupOf(before).table(id));
}

/** As `addTable` and `addManyToMany` make it: their key, and nothing else. */
function isBlank({ id, columns, primaryKey }: Table): boolean {
  return primaryKey?.id === derivedId(id, "primary key") && columns.length === primaryKey.columnIds.length;
}

/**
 * The edit, with the standing answers applied to the blank tables that it adds. A table that arrives with columns of
 * its own, pasted or imported, is what its author meant: nothing is rewritten unless they ask.
 */
export function governed(edit: Edit): Edit {
  return (before) => {
    const after = edit(before);
    const blank = tablesAdded(before, after).filter(isBlank);
    return followAnswers(new Set(blank.map(({ id }) => id)))(after);
  };
}
