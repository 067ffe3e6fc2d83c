import type { ColumnSite, LintContext } from "@/lib/lint/context";
import { holdsMoney } from "@/lib/lint/meaning";
import { groupBy, lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { substitutionOf } from "../conventions/ent-proto3";
import { blocks, code, count, grid, some, subsection, text } from "./markdown";
import { groupedNotices } from "./repetition";

const CONCERNS: Record<string, (site: ColumnSite) => boolean> = {
  Timestamps: ({ type }) => type.kind === "timestamp" || type.kind === "timestamptz",
  Enums: ({ type }) => type.kind === "enum",
  Arrays: ({ column }) => !!column.array,
  JSON: ({ type }) => type.kind === "json",
  Ids: ({ table: { primaryKey }, column }) =>
    primaryKey?.columnIds.length === 1 && primaryKey.columnIds[0] === column.id,
  "Money, by name": holdsMoney,
  "Engine-specific": ({ type }) => type.kind === "other",
};

function consequence(concern: string, { type }: ColumnSite): string | undefined {
  if (concern === "Timestamps")
    return type.kind === "timestamp" ? "No time zone is kept" : "An instant, whatever the reader's time zone";
  if (concern === "Ids") return type.kind === "bigint" ? "Can exceed a JavaScript number" : undefined;
  if (concern === "Enums") return "A new value needs a migration";
  if (concern === "JSON") return "The type does not fix its shape";
  if (concern === "Arrays") return "Items cannot have foreign keys";
  if (concern === "Engine-specific") return "No portable equivalent";
  return type.kind === "real" || type.kind === "double" ? "Rounds" : "Exact";
}

/** A notice on a field or its type belongs with the types, and any other with the risks. */
export function isAboutField(design: Design, { objectId = "" }: Notice): boolean {
  const lookup = lookupOf(design);
  return !!(lookup.column(objectId) ?? lookup.enum(objectId) ?? lookup.domain(objectId));
}

function profileSubstitutions({ columns, typeOf }: LintContext): string {
  const substituted = columns.flatMap(({ label, column }) => {
    const found = substitutionOf(column);
    return found ? [{ label, is: typeOf(column), ...found }] : [];
  });
  const rows = [...groupBy(substituted, ({ is, reason }) => `${is} ${reason}`).values()].map((group) => [
    some(group.map(({ label }) => code(label))),
    [...new Set(group.map(({ was }) => code(was)))].join(", "),
    code(group[0]?.is ?? ""),
    text(group[0]?.reason ?? ""),
  ]);
  return subsection(
    "Substitutions for the ent-proto3 profile",
    grid(["Fields", "In place of", "Stored as", "Holds"], rows),
  );
}

export function typeCompatibility(context: LintContext, notices: readonly Notice[]): string {
  const { design, columns, typeOf } = context;
  const rows = Object.entries(CONCERNS).flatMap(([concern, applies]) => {
    const storedAs = ({ column, type }: ColumnSite): string =>
      type.kind === "enum" ? `enum${column.array ? "[]" : ""}` : typeOf(column);
    return [...groupBy(columns.filter(applies), storedAs)].map(([type, sites]) => [
      concern,
      code(type),
      (sites.length > 4 ? `${count(sites.length, "field")}: ` : "") +
        some(
          sites.map(({ label }) => code(label)),
          3,
        ),
      sites[0] && consequence(concern, sites[0]),
    ]);
  });
  const substitutions = notices.filter((notice) => isAboutField(design, notice));
  return blocks(
    grid(["Concern", "Stored as", "Fields", "Effect"], rows),
    profileSubstitutions(context),
    subsection("Substitutions in the exported files", groupedNotices(design, substitutions)),
  );
}
