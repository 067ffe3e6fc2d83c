import type { ColumnSite, LintContext } from "@/lib/lint/context";
import { displayName, groupBy } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { idsInType } from "@/lib/schema/references";
import { defaultInWords, sqlInWords, targetInWords, typeInWords } from "../words";
import { blocks, code, grid, sentences, some, subsection, text, type Block } from "./markdown";

function fieldRows({ lookup, columns, relations, typeOf }: LintContext): Map<Id, Block[][]> {
  const uses = relations.flatMap(({ relation }) => relation.columnIds.map((id) => ({ id, relation })));
  const usesOf = groupBy(uses, ({ id }) => id);
  const row = ({ table, column }: ColumnSite): Block[] => [
    code(displayName(lookup, table)),
    code(column.name),
    code(typeOf(column)),
    column.nullable ? "No" : "Yes",
    column.default && text(defaultInWords(lookup, column.default)),
    sentences(
      table.primaryKey?.columnIds.includes(column.id) &&
        (table.primaryKey.columnIds.length > 1 ? "Part of the primary key" : "Primary key"),
      ...(usesOf.get(column.id) ?? []).map(({ relation }) => `Refers to ${code(targetInWords(lookup, relation))}`),
      column.generated && `Computed as ${code(sqlInWords(lookup, column.generated.sql))}`,
      column.touchedBy && `Set by the ${column.touchedBy} at each update`,
      column.immutable && "Immutable",
      column.sensitive && "**Sensitive**",
      column.collation && `Collation ${code(column.collation)}`,
      text(column.comment ?? ""),
    ),
  ];
  return new Map([...groupBy(columns, ({ table }) => table.id)].map(([id, sites]) => [id, sites.map(row)]));
}

export function tableDesign(context: LintContext): string {
  const { design, lookup, tables, columns } = context;
  const rows = fieldRows(context);
  const users = groupBy(columns, ({ column }) => idsInType(column.type)[0]);
  const usedBy = (id: Id): string =>
    some(
      (users.get(id) ?? []).map(({ label }) => code(label)),
      3,
    );
  const fields = tables.map(({ table, label }) =>
    subsection(
      text(label),
      grid(["Entity", "Field", "Type", "Required", "Default", "Notes"], rows.get(table.id) ?? []),
    ),
  );
  const enums = design.enums.map((item) => [
    code(displayName(lookup, item)),
    item.values.map(({ name }) => code(name || "''")).join(", "),
    usedBy(item.id),
  ]);
  const domains = design.domains.map((domain) => [
    code(displayName(lookup, domain)),
    code(typeInWords(lookup, domain.storeId, domain)),
    sentences(
      !domain.nullable && "Required",
      domain.default && `Defaults to ${text(defaultInWords(lookup, domain.default))}`,
      ...domain.checks.map(({ sql }) => code(sqlInWords(lookup, sql))),
    ),
    usedBy(domain.id),
  ]);
  return blocks(
    fields.filter(Boolean).join("\n\n"),
    subsection("Enums", grid(["Enum", "Values", "Used by"], enums)),
    subsection("Domains", grid(["Domain", "Type", "Rules", "Used by"], domains)),
  );
}
