import type { Design, Id, SqlText, Table } from "@/lib/schema/model";
import { mapColumns } from "../ddl/fit/columns";
import { leaveOut } from "../ddl/fit/objects";
import { tidy } from "../ddl/values";
import type { Conversion } from "./conversion";

const ARROW = /^\s*(->>?)\s*((?:_\w+)?(?:'[^']*'|"[^"]*"))/;
/** What each engine lacks of the other's options. */
const FOREIGN_OPTIONS: Record<string, RegExp> = {
  mariadb:
    /^(SRID|COLUMN_FORMAT|STORAGE|\w*ENGINE_ATTRIBUTE|SECONDARY_ENGINE|AUTOEXTEND_SIZE|COMPRESSION|ENCRYPTION|parser|disabled)$/,
  mysql:
    /^(PAGE_\w+|TRANSACTIONAL|ENCRYPTED|ENCRYPTION_KEY_ID|REF_SYSTEM_ID|systemVersioning|period|generatedAs|unversioned|compressed)$/,
};

/** MariaDB has no `->`, so `data->>'$.a'` is spelled out. */
function withoutArrows(sql: SqlText): SqlText {
  const result: SqlText = [];
  for (const part of sql) {
    const [arrow, operator, path] = (typeof part === "string" && ARROW.exec(part)) || [];
    const isQualified = typeof result.at(-2) === "string" && (result.at(-2) as string).endsWith(".");
    if (typeof part !== "string" || arrow === undefined || !result.length || isQualified) result.push(part);
    else {
      const [open, close] = operator === "->>" ? ["json_unquote(json_extract(", "))"] : ["json_extract(", ")"];
      result.splice(-1, 0, open);
      result.push(`, ${path}${close}${part.slice(arrow.length)}`);
    }
  }
  return result;
}

function hasArrow(sql: SqlText): boolean {
  return sql.some((part) => typeof part === "string" && /->>?\s*(_\w+)?['"]\$/.test(part));
}

function nearestCollation(name: string, { to }: Conversion): string {
  if (to.id === "mysql")
    return name
      .replace(/^(utf8mb4_)?uca1400_.*?(a[is]_c[is])$/, "utf8mb4_0900_$2")
      .replace("_0900_ai_cs", "_0900_as_cs");
  return /_0900_/.test(name) ? (name.endsWith("_ci") ? "utf8mb4_unicode_520_ci" : "utf8mb4_bin") : name;
}

/** Between MySQL and MariaDB nearly everything stays, views and routines too. */
export function convertFlavor(design: Design, conversion: Conversion): Design {
  const { from, to, report } = conversion;
  const losses = new Map<Id, string>();
  const carry = (id: Id, sql: SqlText): SqlText => {
    const result = to.id === "mariadb" ? withoutArrows(sql) : sql;
    if (to.id === "mariadb" && hasArrow(result)) losses.set(id, "MariaDB has no -> operator");
    return result;
  };
  const collationOf = (objectId: Id, object: string, name: string | undefined): string | undefined => {
    const nearest = name && nearestCollation(name, conversion);
    if (nearest !== name)
      report({ kind: "type", objectId, object, from: name, to: nearest, loss: `${to.label} lacks that collation` });
    return nearest;
  };
  const withOwnOptions = <Item extends { id: Id; options?: Record<string, string> }>(
    item: Item,
    object: string,
  ): Item => {
    const entries = Object.entries(item.options ?? {});
    const isForeign = ([name]: [string, string]): boolean => !!FOREIGN_OPTIONS[to.id]?.test(name);
    for (const [name] of entries.filter(isForeign))
      report({ kind: "table", objectId: item.id, object, from: name, loss: `${to.label} has no such option` });
    return tidy({
      ...item,
      options: Object.fromEntries(entries.filter((entry) => !isForeign(entry) && entry[0] !== "inColumn")),
    });
  };

  const withColumns = mapColumns(design, report, (column, table, note) => {
    const { id, type, generated } = column;
    const object = `${table.name}.${column.name}`;
    if (type.kind === "uuid") note({ kind: "type", from: from.formatType(type), to: to.formatType(type) });
    const collation = collationOf(id, object, column.collation);
    return withOwnOptions(
      { ...column, collation, generated: generated && { ...generated, sql: carry(id, generated.sql) } },
      object,
    );
  });
  const tables = withColumns.tables.map((table): Table => {
    const object = `Table ${table.name}`;
    const collation = collationOf(table.id, object, table.options?.COLLATE);
    return {
      ...withOwnOptions({ ...table, options: { ...table.options, ...(collation && { COLLATE: collation }) } }, object),
      checks: table.checks.map((check) => withOwnOptions({ ...check, sql: carry(check.id, check.sql) }, object)),
      indexes: table.indexes.map((index) => withOwnOptions(index, object)),
    };
  });
  const sources = design.sources.map((source) => ({ ...source, sql: carry(source.id, source.sql) }));
  return leaveOut({ ...design, tables, sources }, losses, report);
}
