import type { ObjectKind, SchemaObject, Step, StepContext, TableSetting } from "@/lib/dialects/migration";
import { findDialect } from "@/lib/dialects/registry";
import { typeLabel } from "@/lib/dialects/sql-text";
import { primaryStore } from "@/lib/schema/create";
import { displayName, type Lookup } from "@/lib/schema/lookup";
import type { Column, SourceObject } from "@/lib/schema/model";
import { nameOf } from "./objects";

const CONSTRAINT_WORDS = {
  primaryKey: "primary key",
  unique: "unique constraint",
  check: "check",
  domainCheck: "check",
  exclusion: "exclusion constraint",
  index: "index",
  foreignKey: "foreign key",
} satisfies Partial<Record<ObjectKind, string>>;

const SETTING_WORDS: Record<TableSetting, string> = {
  unlogged: "unlogged storage",
  rowSecurity: "row-level security",
  forceRowSecurity: "row-level security for the owner",
};

function sourceLabel(source: SourceObject, lookup: Lookup): string {
  const { kind, onId = "", options } = source;
  const word = kind === "other" ? (options?.object ?? "object") : kind.replace(/[A-Z]/, " $&");
  const on = lookup.table(onId) ?? lookup.source(onId);
  return `${word.toLowerCase()} ${on ? `${source.name} on ${displayName(lookup, on)}` : displayName(lookup, source)}`;
}

/** An object as people say it: `column orders.total`, `index orders_total_idx on orders`. */
export function labelOf({ kind, value, owner }: SchemaObject, lookup: Lookup): string {
  switch (kind) {
    case "namespace":
      return `schema ${value.name}`;
    case "extension":
      return `extension ${value.name}`;
    case "enum":
    case "domain":
    case "sequence":
    case "table":
      return `${kind} ${displayName(lookup, value)}`;
    case "enumValue":
      return `value ${value.name} of enum ${displayName(lookup, owner)}`;
    case "column":
      return `column ${displayName(lookup, owner)}.${value.name}`;
    case "default":
    case "identity":
      return `the ${kind} of ${displayName(lookup, owner)}.${value.name}`;
    case "domainDefault":
      return `the default of domain ${displayName(lookup, owner)}`;
    case "source":
      return sourceLabel(value, lookup);
    default:
      return `${CONSTRAINT_WORDS[kind]} ${value.name} on ${displayName(lookup, owner)}`;
  }
}

export function typeOf(column: Column, lookup: Lookup): string {
  const label = typeLabel(findDialect(primaryStore(lookup.design).kind), lookup, column);
  return column.collation ? `${label} in collation ${column.collation}` : label;
}

function creation(object: SchemaObject, label: string, lookup: Lookup): string {
  if (object.kind === "default" || object.kind === "domainDefault") return `Set ${label}`;
  if (object.kind !== "column") return `${object.owner && object.kind !== "index" ? "Add" : "Create"} ${label}`;
  return `Add ${label} (${typeOf(object.value, lookup)}, ${object.value.nullable ? "optional" : "required"})`;
}

function clauseOf(step: Step, { before, current }: StepContext): string {
  const label = labelOf(step.object, current);
  switch (step.action) {
    case "create":
      return creation(step.object, label, current);
    case "drop":
      return `Drop ${label}`;
    case "rename": {
      const what = step.object.kind === "identity" ? `sequence ${nameOf(step.object)}` : label;
      return step.aside ? `Set ${what} aside as ${step.to}, to free its name` : `Rename ${what} to ${step.to}`;
    }
    case "move":
      return `Move ${label} to ${step.namespaceId ? `schema ${current.namespace(step.namespaceId)?.name}` : "the default schema"}`;
    case "comment":
      return `${step.object.value.comment ? "Set" : "Remove"} the comment on ${label}`;
    case "addValue":
      return `Add ${label}`;
    case "convert": {
      const [from, to] = [typeOf(step.before, before), typeOf(step.object.value, current)];
      return from === to ? `Convert ${label} to the new ${to}` : `Change ${label} from ${from} to ${to}`;
    }
    case "fill":
      return `Fill ${step.rows === "null" ? "the nulls in " : ""}${label} with ${step.using ?? "its default"}`;
    case "copy":
      return `Copy the rows of ${displayName(current, step.source)} into the new ${label}`;
    case "setNullable":
      return `Make ${label} ${step.object.value.nullable ? "optional" : "required"}`;
    case "stopGenerating":
      return `Stop generating ${label}, and keep its values`;
    case "catchUp":
      return `Move the counter of ${label} past its existing values`;
    case "alterCounter":
    case "setOptions":
      return `Change the settings of ${label}`;
    case "own":
      return step.columnId
        ? `Tie ${label} to column ${current.column(step.columnId)?.name}`
        : `Free ${label} from its column`;
    case "switch":
      return `Turn ${step.object.value[step.setting] ? "on" : "off"} ${SETTING_WORDS[step.setting]} in ${label}`;
    case "attach":
      return `Attach ${label} to ${displayName(current, step.parent)}`;
    case "detach":
      return `Detach ${label} from ${displayName(current, step.parent)}`;
    case "attachIndex":
      return `Attach ${label} to ${step.parent.value.name}`;
    case "validate":
      return `Validate ${label}`;
    case "replace":
      return `Replace ${label}`;
    case "upgrade":
      return `Update ${label} to version ${step.object.value.version}`;
  }
}

/** `isRebuilt`: the step is one half of dropping an object and creating it again. */
export function describeStep(step: Step, context: StepContext, isRebuilt: boolean): string {
  const clause = clauseOf(step, context);
  if (isRebuilt && step.action === "create") return `${clause} anew.`;
  return isRebuilt && step.action === "drop" ? `${clause}, which this migration creates anew.` : `${clause}.`;
}
