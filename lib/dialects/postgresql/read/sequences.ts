import type { AlterSeqStmt, CreateSeqStmt, Node } from "libpg-query";
import type { Sequence } from "@/lib/schema/model";
import { ruleName } from "../names";
import { DEFAULT_NAMESPACE } from "../quoting";
import { describe, type EntryOf } from "./entries";
import { flag, itemsOf, nameFrom, nodeAs, nodesAs, rangeName, spoken, stringsOf, valueOf } from "./nodes";
import { leaveOut, refuse } from "./refusal";
import type { Statement } from "./statement";
import { readType } from "./type-names";

const BITS = { smallint: 15n, integer: 31n, bigint: 63n };

export function sequenceType(kind: string): Sequence["type"] {
  return kind === "smallint" || kind === "integer" ? kind : undefined;
}

/** What each option is when it is not given. */
function impliedOptions({ type, increment, min, max }: Sequence): Record<"min" | "max" | "start", string> {
  const limit = 2n ** BITS[type ?? "bigint"];
  return increment?.startsWith("-")
    ? { min: String(-limit), max: "-1", start: max ?? "-1" }
    : { min: "1", max: String(limit - 1n), start: min ?? "1" };
}

const unless = (value: string | undefined, implied: string): string | undefined =>
  value === implied ? undefined : value;

function integerOf(node: Node | undefined): string | undefined {
  const text = valueOf(node)?.replaceAll("_", "");
  if (text !== undefined && !/^-?\d+$/.test(text)) refuse(`A sequence takes whole numbers, and not ${text}.`);
  return text && String(BigInt(text));
}

function ownerOf(statement: Statement, parts: string[]): string | undefined {
  if (parts.length < 2) return undefined;
  const table = statement.session.table(nameFrom(parts.slice(0, -1)));
  return statement.session.column(table.item, parts.at(-1) ?? "").item.id;
}

export function setSequenceOptions(
  statement: Statement,
  entry: EntryOf<"sequence">,
  nodes: Node[] | undefined,
  isNew: boolean,
): void {
  const next = { ...entry.item };
  // The start is fixed at creation, and does not follow a later change of bounds.
  if (!isNew) next.start ??= impliedOptions(next).start;
  for (const { defname, arg } of nodesAs("DefElem", nodes)) {
    if (defname === "as") next.type = sequenceType(readType(statement, nodeAs("TypeName", arg)).type.kind);
    else if (defname === "start" || defname === "increment" || defname === "cache") next[defname] = integerOf(arg);
    else if (defname === "minvalue") next.min = integerOf(arg);
    else if (defname === "maxvalue") next.max = integerOf(arg);
    else if (defname === "cycle") next.cycle = flag(valueOf(arg) === "true");
    else if (defname === "owned_by") next.ownedBy = ownerOf(statement, stringsOf(itemsOf(arg)));
    else if (defname === "generated") {
      statement.catalog.set(entry, { identity: valueOf(arg) === String("a".charCodeAt(0)) ? "always" : "byDefault" });
    }
  }
  const implied = impliedOptions(next);
  statement.catalog.update(entry, {
    ...next,
    start: unless(next.start, implied.start),
    min: unless(next.min, implied.min),
    max: unless(next.max, implied.max),
    increment: unless(next.increment, "1"),
    cache: unless(next.cache, "1"),
  });
}

export function createSequence(statement: Statement, { sequence, options, if_not_exists }: CreateSeqStmt): void {
  const { session, catalog } = statement;
  const name = rangeName(sequence);
  if (if_not_exists && session.findAtHome("relation", name)) return;
  if (sequence?.relpersistence === "t") leaveOut(`The temporary sequence ${spoken(name)} is left out.`);
  const persistence = sequence?.relpersistence === "u" ? { persistence: "unlogged" } : undefined;
  const entry = catalog.add({ kind: "sequence", item: { ...session.home("sequence", name), options: persistence } });
  setSequenceOptions(statement, entry, options, true);
}

export function alterSequence(statement: Statement, { sequence, options, missing_ok }: AlterSeqStmt): void {
  const name = rangeName(sequence);
  const entry = statement.session.find("relation", name);
  if (!entry && missing_ok) return;
  if (!entry) statement.session.missing("sequence", name);
  else if (entry.kind === "sequence") setSequenceOptions(statement, entry, options, false);
  else refuse(`The ${describe(entry)} is not a sequence.`, name.location);
}

/** Gives a column the sequence that `serial` or an identity implies. */
export function addCounter(
  statement: Statement,
  column: EntryOf<"column">,
  counter: Pick<EntryOf<"sequence">, "identity"> & { options?: Node[]; like?: Sequence } = {},
): void {
  const { catalog } = statement;
  const { storeId, namespaceId, name: owner } = column.owner;
  const given = nodesAs("DefElem", counter.options).find(({ defname }) => defname === "sequence_name");
  const name =
    stringsOf(itemsOf(given?.arg)).at(-1) ??
    ruleName(
      { owner, columns: [column.item.name], label: "seq" },
      (taken) => !!catalog.find("relation", namespaceId, taken),
    );
  const id = catalog.newId("sequence", catalog.get(namespaceId)?.item.name ?? DEFAULT_NAMESPACE, name);
  const type = sequenceType(column.item.type.kind);
  const item = { ...counter.like, id, storeId, namespaceId, name, type, ownedBy: column.item.id, comment: undefined };
  setSequenceOptions(
    statement,
    catalog.add({ kind: "sequence", item, identity: counter.identity }),
    counter.options,
    true,
  );
  catalog.update(column, { nullable: false, default: { kind: "sequence", sequenceId: id } });
}

/** The sequence behind an identity column. */
export function identityOf({ catalog }: Statement, { item }: EntryOf<"column">): EntryOf<"sequence"> | undefined {
  const sequence = item.default?.kind === "sequence" ? catalog.getAs("sequence", item.default.sequenceId) : undefined;
  return sequence?.identity && sequence.item.ownedBy === item.id ? sequence : undefined;
}
