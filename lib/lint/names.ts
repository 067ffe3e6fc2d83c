import { updateColumn } from "@/lib/schema/edits/columns";
import { changeTable, patched, patchItem, type Edit } from "@/lib/schema/edits/edit";
import { putEnumValue } from "@/lib/schema/edits/enums";
import { updateRelation } from "@/lib/schema/edits/relations";
import { updateTable } from "@/lib/schema/edits/tables";
import type { Stage, StoreKind } from "@/lib/schema/kinds";
import { cached } from "@/lib/schema/lookup";
import type { Id, Table } from "@/lib/schema/model";
import { isMysql, type LintContext, type TableSite } from "./context";
import type { Hit } from "./rule";
import { SOURCE_STAGES, stageOfColumn } from "./stage-of";

type TablePart = "primary key" | "unique" | "check" | "exclusion" | "index" | "foreign key";
type Noun = TablePart | "table" | "column" | "view" | "enum" | "enum value" | "domain" | "sequence" | "namespace";

/** An object whose name reaches the database. */
export interface Named {
  where: Pick<Hit, "at" | "tableId" | "stage">;
  noun: Noun;
  name: string;
  /** What it is in, for a message: ` of orders`. */
  within: string;
  engine: StoreKind;
  /** Two objects that share one of these cannot share a name. */
  scopes: string[];
  /** Absent where the name is also in source text, or comes from a parent. */
  rename?: (name: string) => Edit;
}

const INDEXED: readonly Noun[] = ["primary key", "unique", "exclusion", "index"];

function scopesOfPart(engine: StoreKind, noun: TablePart, table: Table): string[] {
  const schema = schemaOf(table);
  const indexed = INDEXED.includes(noun);
  if (engine === "sqlite") return noun === "index" ? [`objects ${schema}`] : [];
  if (engine === "sqlserver") return noun === "index" ? [`indexes ${table.id}`] : [`objects ${schema}`];
  if (isMysql(engine)) {
    if (noun === "primary key") return [];
    return [
      indexed ? `indexes ${table.id}` : `${noun} ${noun === "check" && engine === "mariadb" ? table.id : schema}`,
    ];
  }
  if (engine !== "postgresql") return [`indexes ${table.id}`];
  return [...(indexed ? [`objects ${schema}`] : []), ...(noun === "index" ? [] : [`constraints ${table.id}`])];
}

function schemaOf({ storeId, namespaceId = "" }: { storeId: Id; namespaceId?: Id }): string {
  return `${storeId} ${namespaceId}`;
}

/** In PostgreSQL a table or view also makes a type of its name. */
function scopesOfTable(engine: StoreKind, table: { storeId: Id; namespaceId?: Id }): string[] {
  return [`objects ${schemaOf(table)}`, ...(engine === "postgresql" ? [`types ${schemaOf(table)}`] : [])];
}

function renamePart(tableId: Id, id: Id, name: string): Edit {
  return changeTable(tableId, ({ primaryKey, uniques, checks, exclusions, indexes }) => ({
    primaryKey: primaryKey?.id === id ? patched(primaryKey, { name }) : primaryKey,
    uniques: patchItem(uniques, id, { name }),
    checks: patchItem(checks, id, { name }),
    exclusions: patchItem(exclusions, id, { name }),
    indexes: patchItem(indexes, id, { name }),
  }));
}

function namesInTable({ lookup }: LintContext, { table, engine, label, where }: TableSite): Named[] {
  const inTable = { engine, within: ` of ${label}` };
  const parts = (noun: TablePart, stage: Stage, items: readonly { id: Id; name?: string }[]): Named[] =>
    items.flatMap(({ id, name }) => {
      if (name === undefined) return [];
      const rename = (next: string): Edit =>
        noun === "foreign key" ? updateRelation(id, { name: next }) : renamePart(table.id, id, next);
      const scopes = scopesOfPart(engine, noun, table);
      return [{ ...inTable, where: { ...where, at: id, stage }, noun, name, scopes, rename }];
    });
  const foreignKeys = lookup.relationsFrom(table.id).filter(({ unenforced }) => !unenforced);
  const scopes = scopesOfTable(engine, table);
  return [
    {
      where,
      engine,
      within: "",
      noun: "table",
      name: table.name,
      scopes,
      rename: (name) => updateTable(table.id, { name }),
    },
    ...table.columns.map((column): Named => ({
      ...inTable,
      where: { ...where, at: column.id, stage: stageOfColumn(table, column) },
      noun: "column",
      name: column.name,
      scopes: [`columns ${table.id}`],
      rename: column.inheritedFrom ? undefined : (name) => updateColumn(column.id, { name }),
    })),
    ...parts("primary key", table.junction ? "relations" : "fields", table.primaryKey ? [table.primaryKey] : []),
    ...parts("unique", "relations", table.uniques),
    ...parts("check", "relations", table.checks),
    ...parts("exclusion", "relations", table.exclusions),
    ...parts("foreign key", "relations", foreignKeys),
    ...parts("index", "indexes", table.indexes),
  ];
}

function namesOutsideTables({ design, engineOf }: LintContext): Named[] {
  const listed = (
    list: "namespaces" | "enums" | "domains" | "sequences",
    noun: Noun,
    stage: Stage,
    scope: string,
  ): Named[] =>
    design[list].map((item) => ({
      where: { at: item.id, stage },
      noun,
      name: item.name,
      within: "",
      engine: engineOf(item),
      scopes: [`${scope} ${schemaOf(item)}`],
      rename: (name) => (current) => ({
        ...current,
        [list]: patchItem<{ id: Id; name: string }>(current[list], item.id, { name }),
      }),
    }));
  const views = design.sources
    .filter(({ kind }) => kind === "view" || kind === "materializedView")
    .map((view): Named => ({
      where: { at: view.id, stage: SOURCE_STAGES[view.kind] },
      noun: "view",
      name: view.name,
      within: "",
      engine: engineOf(view),
      scopes: scopesOfTable(engineOf(view), view),
    }));
  const values = design.enums.flatMap((item) =>
    item.values.map((value): Named => ({
      where: { at: value.id, stage: "fields" },
      noun: "enum value",
      name: value.name,
      within: ` of ${item.name}`,
      engine: engineOf(item),
      scopes: [`values ${item.id}`],
      rename: (name) => putEnumValue(item.id, { ...value, name }),
    })),
  );
  return [
    ...views,
    ...listed("namespaces", "namespace", "entities", "namespaces"),
    ...listed("enums", "enum", "fields", "types"),
    ...listed("domains", "domain", "fields", "types"),
    ...listed("sequences", "sequence", "fields", "objects"),
    ...values,
  ];
}

export const namesOf = cached((context: LintContext): Named[] => [
  ...context.tables.flatMap((site) => namesInTable(context, site)),
  ...namesOutsideTables(context),
]);

/** The name as its engine compares it. */
export function comparable({ engine, noun }: Named, name: string): string {
  const exact = isMysql(engine) ? ["table", "view", "namespace", "enum"] : ["enum value"];
  const folds = (isMysql(engine) || engine === "sqlite" || engine === "sqlserver") && !exact.includes(noun);
  return folds ? name.toLowerCase() : name;
}

/** Hands out names that nothing in an object's scopes has, and none twice, so that fixes can be applied together. */
export function nameGiver(context: LintContext): (named: Named, stem: string) => string {
  const keysOf = ({ scopes }: Named, name: string): string[] => scopes.map((scope) => `${scope} ${name.toLowerCase()}`);
  const lastNumbers = new Map<string, number>();
  // Two holders of a name are enough to tell that an object is not its only one.
  const holders = new Map<string, Named[]>();
  const hold = (named: Named, name: string): void => {
    for (const key of keysOf(named, name)) holders.set(key, [...(holders.get(key) ?? []).slice(-1), named]);
  };
  return (named, stem) => {
    if (holders.size === 0) for (const other of namesOf(context)) hold(other, other.name);
    const series = keysOf(named, stem).join();
    let number = lastNumbers.get(series) ?? 1;
    const spelled = (): string => (number === 1 ? stem : `${stem}${number}`);
    while (keysOf(named, spelled()).some((key) => holders.get(key)?.some((other) => other !== named))) number++;
    lastNumbers.set(series, number);
    hold(named, spelled());
    return spelled();
  };
}

export function renameFix({ rename }: Named, name: string): Hit["fix"] {
  return rename && { label: `Rename to ${name}`, edit: rename(name) };
}
