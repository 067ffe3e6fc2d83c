import type { Design, Key, Table } from "@/lib/schema/model";
import { isMysql } from "../ddl/engine";
import { labelOf } from "../ddl/fit/objects";
import { keyParts, tidy } from "../ddl/values";
import type { Conversion } from "./conversion";

/** Options that change what a table does, and not just how it is stored. */
const BEHAVIOURS = new Map(
  Object.entries({
    systemVersioning: "system versioning",
    SYSTEM_VERSIONING: "system versioning",
    onConflict: "ON CONFLICT",
    masked: "masking",
    encrypted: "encryption",
    ENCRYPTION: "encryption",
    IGNORE_DUP_KEY: "IGNORE_DUP_KEY",
    invisible: "invisibility",
    disabled: "the switch that turned a constraint off",
  }),
);
/** Options that only record how a script spelled something. */
const SPELLINGS = new Set(["notNull", "defaultSpelling", "defaultName", "inColumn", "targetColumns"]);

interface WithOptions {
  options?: Record<string, string>;
}

function bare<Item extends WithOptions>(item: Item): Item {
  return tidy({ ...item, options: undefined });
}

function reportSettings({ to, report }: Conversion, table: Table, parts: WithOptions[]): void {
  const change = { kind: "table", objectId: table.id, object: `Table ${table.name}` } as const;
  const names = new Set(
    parts.flatMap(({ options = {} }) => Object.keys(options)).filter((name) => !SPELLINGS.has(name)),
  );
  const behaviours = new Set([...names].flatMap((name) => BEHAVIOURS.get(name) ?? []));
  for (const from of behaviours) report({ ...change, from, loss: `it cannot be carried to ${to.label}` });
  const others = [...names].filter((name) => !BEHAVIOURS.has(name));
  if (others.length) report({ ...change, from: `its settings (${others.join(", ")})` });
  if (table.partitionBy) report({ ...change, from: "its partitioning", loss: `it cannot be carried to ${to.label}` });
  const collated = [
    ...table.columns,
    ...table.indexes.flatMap((index) => index.parts),
    ...table.uniques.flatMap(keyParts),
  ];
  const collations = new Set([table.options?.COLLATE, ...collated.map(({ collation }) => collation)].filter(Boolean));
  if (collations.size)
    report({
      ...change,
      from: `its collations (${[...collations].join(", ")})`,
      loss: `${to.label} has collations of its own`,
    });
}

/** Takes away what only the source engine understands: options, collations and partitioning. */
export function withoutSettings(design: Design, conversion: Conversion): Design {
  const { to, report } = conversion;
  const relations = new Map<string, WithOptions[]>();
  for (const relation of design.relations.filter(({ options }) => options))
    relations.set(relation.tableId, [relation, ...(relations.get(relation.tableId) ?? [])]);
  const tables = design.tables.map((table): Table => {
    const keys = table.primaryKey ? [table.primaryKey, ...table.uniques] : table.uniques;
    reportSettings(conversion, table, [
      table,
      ...table.columns,
      ...keys,
      ...table.checks,
      ...table.indexes,
      ...(relations.get(table.id) ?? []),
    ]);
    const plainKey = (key: Key): Key => {
      if (keyParts(key).some(({ prefixLength }) => prefixLength)) {
        report({
          kind: "index",
          objectId: key.id,
          object: labelOf("key", key, table.name),
          from: "its prefix length",
          loss: `${to.label} has none`,
        });
      }
      return bare(key);
    };
    return tidy({
      ...bare(table),
      partitionBy: undefined,
      columns: table.columns.map((column) => bare({ ...column, collation: undefined })),
      primaryKey:
        table.primaryKey && plainKey(isMysql(to.id) ? { ...table.primaryKey, name: undefined } : table.primaryKey),
      uniques: table.uniques.map(plainKey),
      checks: table.checks.map((check) => bare({ ...check, noInherit: undefined })),
      indexes: table.indexes.map((index) =>
        bare({
          ...index,
          partitionOf: undefined,
          parts: index.parts.map((part) => tidy({ ...part, collation: undefined })),
        }),
      ),
    });
  });
  return { ...design, tables, relations: design.relations.map(bare), sequences: design.sequences.map(bare) };
}
