import type { SchemaObject, Step, StepOf } from "@/lib/dialects/migration";
import { findDialect } from "@/lib/dialects/registry";
import { byteLength } from "@/lib/dialects/name-length";
import { primaryStore } from "@/lib/schema/create";
import { findById } from "@/lib/schema/lookup";
import type { Column, Design, Index, Table } from "@/lib/schema/model";
import { isView } from "./dependencies";
import { labelOf, typeOf } from "./describe";
import { hazard } from "./hazard-list";
import type { Hazard } from "./migration";
import { nameOf } from "./objects";
import type { Planning } from "./planning";
import { staleRoutines } from "./stale-routines";
import type { PlacedStep } from "./steps";
import { isSucceeded } from "./successors";

/** Calls that give every row of one statement the same value, so the engine stores it once. */
const STABLE_CALL = /\b(now|current_\w+|localtime(stamp)?|(transaction|statement)_timestamp|timezone)\s*\(/gi;

export function isVolatile({ default: value, generated }: Column): boolean {
  if (value?.kind !== "expression") return !!generated || ["uuid", "sequence", "identity"].includes(value?.kind ?? "");
  const text = value.sql.filter((part) => typeof part === "string").join(" ");
  return /[\w"]\(/.test(text.replace(/'[^']*'|::[\w ]+\([\d, ]+\)/g, "").replace(STABLE_CALL, ""));
}

/** Follows the index's name in a sentence. */
export function queriesServed({ review }: Design, { queryIds = [] }: Index): string {
  const names = queryIds.flatMap((id) => findById(review.queries, id)?.name ?? []);
  return names.length > 0 ? ` (${names.map((name) => `"${name}"`).join(", ")})` : "";
}

/** The table whose rows the step touches. */
export function tableOf({ kind, value, owner }: SchemaObject): Table | undefined {
  if (kind === "table") return value;
  return owner && "columns" in owner ? owner : undefined;
}

function ofNewColumn({ after }: Planning, column: Column, label: string): Hazard[] {
  if (isVolatile(column)) return [hazard("volatile-default", label)];
  const domain = column.type.kind === "domain" ? after.domain(column.type.domainId) : undefined;
  const isRequired = !column.nullable || domain?.nullable === false;
  return isRequired && !column.default && !domain?.default ? [hazard("required-column", label)] : [];
}

function ofCreating(planning: Planning, { object }: StepOf<"create">, label: string): Hazard[] {
  switch (object.kind) {
    case "column":
      return ofNewColumn(planning, object.value, label);
    case "primaryKey":
    case "unique":
    case "exclusion":
      return [hazard("key-over-rows", label)];
    case "index":
      return [hazard(object.value.unique ? "key-over-rows" : "index-blocks-writes", label)];
    case "check":
    case "domainCheck":
    case "foreignKey":
      return object.value.notValid ? [] : [hazard("constraint-over-rows", label)];
    case "source": {
      const ending = object.value.sql.at(-1);
      const isUnfilled = typeof ending === "string" && /\bwith\s+no\s+data$/i.test(ending);
      return isUnfilled && planning.rebuilt.has(object.id) ? [hazard("view-emptied", label)] : [];
    }
    default:
      return [];
  }
}

function ofCopying(planning: Planning, { object, source, columns }: StepOf<"copy">): Hazard[] {
  const { renderer, before, after } = planning;
  const labelFor = (value: Column): string =>
    labelOf({ kind: "column", id: value.id, value, owner: object.value }, after);
  const copied = new Set(columns.map((item) => item.before?.id));
  return [
    hazard("copy-table", labelOf(object, after)),
    ...source.columns.flatMap((old) =>
      copied.has(old.id) || old.generated ? [] : hazard("drop-column", labelFor(old)),
    ),
    ...columns.flatMap(({ column, before: old, using }) => {
      if (!old)
        return using === undefined && !isVolatile(column) ? ofNewColumn(planning, column, labelFor(column)) : [];
      if (column.generated) return old.generated ? [] : hazard("drop-column", labelFor(old));
      const effect = renderer.conversion(old, column, before, after)?.effect;
      const change = `${labelFor(column)} from ${typeOf(old, before)} to ${typeOf(column, after)}`;
      return [
        ...(effect ? [hazard(`${using === undefined ? effect : "cast"}-type`, change)] : []),
        ...(old.nullable && !column.nullable ? [hazard("make-required", labelFor(column))] : []),
      ];
    }),
  ];
}

function ofDropping(planning: Planning, { object, members }: StepOf<"drop">, label: string): Hazard[] {
  const { diff, rebuilt, before, after } = planning;
  const isRebuilt = rebuilt.has(object.id);
  if (object.owner && diff.dropped.has(object.owner.id)) return [];
  switch (object.kind) {
    case "table":
      return isSucceeded(planning, object.value) ? [] : [hazard("drop-table", label), hazard("no-way-back", label)];
    case "column":
      if (object.value.generated) return isRebuilt ? [] : [hazard("drop-object", label)];
      return [hazard("drop-column", label), hazard("no-way-back", label)];
    case "enum":
      return members.flatMap((value) =>
        isRebuilt && diff.dropped.has(value.id) ? [hazard("remove-enum-value", labelOf(value, after))] : [],
      );
    case "sequence":
    case "identity":
      return [hazard("drop-counter", label)];
    case "index":
    case "primaryKey":
    case "unique":
    case "check":
    case "domainCheck":
    case "exclusion":
    case "foreignKey":
      if (isRebuilt) return [];
      if (object.kind !== "index" || object.value.unique) return [hazard("drop-rule", label)];
      return [hazard("drop-index", label + queriesServed(before.design, object.value))];
    case "source":
      if (diff.dropped.has(object.value.onId ?? "")) return [];
      if (!isRebuilt) return [hazard("drop-object", label)];
      return isView(object.value) || object.value.signature !== undefined ? [hazard("grants-lost", label)] : [];
    case "extension":
      return [hazard("drop-object", label)];
    default:
      return [];
  }
}

function ofConverting(planning: Planning, step: StepOf<"convert">, label: string): Hazard[] {
  const { effect, rewritesTable } = step.conversion;
  const [from, to] = [typeOf(step.before, planning.before), typeOf(step.object.value, planning.after)];
  const rewrite = rewritesTable ? [hazard("rewrite-table", label)] : [];
  const change = `${label} from ${from} to ${to}`;
  // What an enum loses is told once, where the old one is dropped, and not for each of its columns.
  const isSameEnum = from === to && step.before.type.kind === "enum" && step.using === undefined;
  if (isSameEnum) return rewrite;
  return [
    hazard(effect === "widen" ? "widen-type" : effect === "narrow" ? "narrow-type" : "cast-type", change),
    ...rewrite,
  ];
}

function ofRenaming({ diff }: Planning, { object }: Step, label: string): Hazard[] {
  const isSeenByQueries = ["namespace", "table", "column", "enum", "enumValue", "domain"].includes(object.kind);
  const earlier = diff.kept.get(object.id)?.before;
  return isSeenByQueries && earlier ? [hazard("rename", label)] : [];
}

function ofStep(planning: Planning, { step, current }: PlacedStep): Hazard[] {
  const label = labelOf(step.object, current);
  switch (step.action) {
    case "create":
      return ofCreating(planning, step, label);
    case "drop":
      return ofDropping(planning, step, label);
    case "rename":
    case "move": {
      const original = planning.diff.kept.get(step.object.id)?.before ?? step.object;
      return "aside" in step && step.aside ? [] : ofRenaming(planning, step, labelOf(original, planning.before));
    }
    case "convert":
      return ofConverting(planning, step, label);
    case "fill":
      return [hazard(planning.direction === "down" && step.rows === "all" ? "placeholder" : "backfill", label)];
    case "setNullable":
      return [hazard(step.object.value.nullable ? "drop-not-null" : "make-required", label)];
    case "switch":
      return [hazard(step.setting === "unlogged" ? "rewrite-table" : "row-security", label)];
    case "attach":
    case "validate":
      return [hazard("constraint-over-rows", step.action === "attach" ? `the bounds and checks of ${label}` : label)];
    case "detach":
      return planning.diff.dropped.has(step.object.id) ? [] : [hazard("detach", label)];
    default:
      return [];
  }
}

function ofLongNames({ after }: Planning, step: Step): Hazard[] {
  const limit = findDialect(primaryStore(after.design).kind)?.maxNameLength ?? Infinity;
  const made = step.action === "create" ? [step.object, ...step.members].map(nameOf) : [];
  const names = step.action === "rename" ? [step.to] : made;
  return names.flatMap((name = "") => (byteLength(name) > limit ? [hazard("long-name", name)] : []));
}

function withProbe({ renderer, direction, before, after }: Planning, step: Step, found: Hazard): Hazard {
  const probe = direction === "up" ? renderer.probe?.(found.code, step, before, after) : undefined;
  return probe ? { ...found, probe } : found;
}

/** Nothing that is done to a table or a domain made in the same migration is a hazard: no rows depend on it yet. */
export function hazardsOf(planning: Planning, placed: PlacedStep): Hazard[] {
  const { object } = placed.step;
  const isOnNewObject = planning.diff.added.has((object.owner ?? object).id) && placed.step.action !== "drop";
  const { step } = placed;
  if (step.action === "copy") return ofCopying(planning, step);
  return [
    ...(isOnNewObject ? [] : ofStep(planning, placed).map((found) => withProbe(planning, step, found))),
    ...ofLongNames(planning, step),
    ...staleRoutines(planning, step),
  ];
}
