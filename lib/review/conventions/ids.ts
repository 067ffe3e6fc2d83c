import type { StoreKind } from "@/lib/schema/kinds";
import type { Column, Design, Id, Table } from "@/lib/schema/model";
import { engineOf, patchColumns, referringColumnIds, tablesIn, type Convention } from "./convention";

export type IdKind = "uuid" | "uuid7" | "counter";

export function counterFor(engine: StoreKind): Pick<Column, "type" | "default"> {
  if (engine === "postgresql") return { type: { kind: "bigint" }, default: { kind: "identity" } };
  // SQLite counts only in a column that is spelled INTEGER, which holds 64 bits there.
  return { type: { kind: engine === "sqlite" ? "integer" : "bigint" }, default: { kind: "autoIncrement" } };
}

function shapeOf(kind: IdKind, engine: StoreKind): Pick<Column, "type" | "default"> {
  if (kind === "counter") return counterFor(engine);
  return {
    type: { kind: "uuid" },
    default: kind === "uuid" ? { kind: "uuid" } : { kind: "application", generator: "uuid", argument: "7" },
  };
}

export function idKindOf({ default: value }: Column): IdKind | undefined {
  switch (value?.kind) {
    case "uuid":
      return /v7/.test(value.native ?? "") ? "uuid7" : "uuid";
    case "application":
      return value.argument === "7" || value.generator === "ulid" ? "uuid7" : "uuid";
    case "autoIncrement":
    case "identity":
    case "sequence":
      return "counter";
    default:
      return undefined;
  }
}

/** Primary keys that are made up, rather than natural or borrowed from another table. */
export function generatedKeys(design: Design, only?: ReadonlySet<Id>): { table: Table; key: Column }[] {
  const borrowed = referringColumnIds(design);
  return tablesIn(design, only).flatMap((table) => {
    const [id, second] = table.primaryKey?.columnIds ?? [];
    const key = table.columns.find((column) => column.id === id);
    return key && !second && !borrowed.has(key.id) && idKindOf(key) ? [{ table, key }] : [];
  });
}

export function idsOfKind(kind: IdKind): Convention {
  return (only) => (design) => {
    const others = generatedKeys(design, only).filter(({ key }) => idKindOf(key) !== kind);
    return patchColumns(new Map(others.map(({ table, key }) => [key.id, shapeOf(kind, engineOf(design, table))])))(
      design,
    );
  };
}
