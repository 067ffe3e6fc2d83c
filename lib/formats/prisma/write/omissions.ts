import { noCase } from "change-case";
import { displayName } from "@/lib/schema/lookup";
import type { Id, Table } from "@/lib/schema/model";
import type { WriteContext } from "./context";

function noteTable({ notice, lookup, constraintNames, provider }: WriteContext, table: Table): void {
  const name = displayName(lookup, table);
  for (const [noun, items] of [
    ["check", table.checks],
    ["exclusion", table.exclusions],
  ] as const) {
    for (const item of items) {
      const label = ["The", noun, constraintNames.inDatabase(item), "on", name].filter(Boolean).join(" ");
      notice(item.id, "warning", `${label} is only in the SQL: Prisma has no ${noun} constraints.`);
    }
  }
  const lost = [
    table.partitionBy && "partitioning",
    table.inherits?.length && "inheritance",
    table.unlogged && "UNLOGGED",
    table.rowSecurity && "row security",
  ].filter(Boolean);
  if (lost.length > 0)
    notice(table.id, "warning", `${name} is written without its ${lost.join(" and ")}, which Prisma cannot say.`);
  const options = Object.keys(table.options ?? {});
  if (options.length > 0)
    notice(table.id, "info", `The options of ${name} (${options.join(", ")}) are only in the SQL.`);

  for (const { id, name: column, collation, options: settings, array, nullable } of table.columns) {
    const own = Object.keys(settings ?? {}).filter((key) => key !== "defaultName");
    const facts = [
      collation && "collation",
      array && !nullable && provider.kind === "postgresql" && "NOT NULL",
      ...own,
    ].filter(Boolean);
    if (facts.length > 0)
      notice(id, "info", `${name}.${column} is written without its ${facts.join(" and ")}, which Prisma cannot say.`);
  }
}

/** Gives a notice for each thing in the store that a Prisma schema has no words for. */
export function noteOmissions(context: WriteContext, storeId: Id, tables: Table[]): void {
  const { lookup, notice, provider } = context;
  const { design } = lookup;
  const inStore = <Item extends { storeId: Id }>(items: Item[]): Item[] =>
    items.filter((item) => item.storeId === storeId);
  for (const table of tables) noteTable(context, table);
  for (const domain of inStore(design.domains)) {
    const checks = domain.checks.length > 0 ? ", and its checks are only in the SQL" : "";
    notice(domain.id, "warning", `The domain ${displayName(lookup, domain)} is written as its base type${checks}.`);
  }
  for (const sequence of inStore(design.sequences)) {
    notice(
      sequence.id,
      "info",
      `The sequence ${displayName(lookup, sequence)} is only in the SQL: Prisma has no sequences.`,
    );
  }
  for (const source of inStore(design.sources)) {
    const noun = source.kind === "other" ? "statement for" : noCase(source.kind);
    notice(
      source.id,
      "warning",
      `The ${noun} ${displayName(lookup, source)} is only in the SQL: Prisma cannot create it.`,
    );
  }
  for (const { id, name } of provider.id === "postgresql" ? [] : inStore(design.extensions)) {
    notice(id, "warning", `The extension ${name} is not written: Prisma has no extensions on ${provider.label}.`);
  }
  for (const { id, name } of provider.defaultNamespace ? [] : inStore(design.namespaces)) {
    notice(id, "warning", `The schema ${name} is not written: Prisma has only one on ${provider.label}.`);
  }
}
