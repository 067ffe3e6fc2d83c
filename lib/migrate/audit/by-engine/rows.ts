import { countRows } from "@/lib/dialects/ddl/migrate/probes";
import type { Cursor } from "@/lib/dialects/ddl/text/cursor";
import { isName } from "@/lib/dialects/ddl/text/token";
import { type Inspection, report, reportLoss, type Target, targetOf } from "./inspection";
import { noteCopies } from "./rebuilds";

const MODIFIERS = ["LOW_PRIORITY", "HIGH_PRIORITY", "DELAYED", "QUICK", "IGNORE", "INTO", "FROM", "TABLE"];

/** SQLite takes a double-quoted name that matches nothing for a string. It can be told when every table is known. */
function findQuotedStrings(inspection: Inspection, target: Target): void {
  const { tokens } = inspection;
  const sources = tokens.filter((_token, at) => ["FROM", "JOIN"].includes(tokens[at - 1]?.key ?? ""));
  const read = sources.map(({ value }) => targetOf(inspection, { name: value }).draft);
  const isInsert = tokens[0]?.key !== "UPDATE" && tokens[0]?.key !== "DELETE";
  const drafts = isInsert ? read : [target.draft, ...read];
  const start = isInsert ? tokens.findIndex(({ key }) => key === "SELECT") : 0;
  if (start === -1 || drafts.some((draft) => !draft)) return;
  const aliases = tokens.filter((_token, at) => tokens[at - 1]?.key === "AS" || tokens[at + 1]?.key === ".");
  const known = new Set([...aliases.map(({ value }) => value), ...drafts.map((draft) => draft?.name), "rowid"]);
  for (const { raw, value } of tokens.slice(start).filter(isName)) {
    if (raw.startsWith('"') && !known.has(value) && !drafts.some((draft) => draft?.column(value)))
      report(inspection, "name-as-string", raw);
  }
}

/** `amidSchemaChanges`: the same file also changes the schema. */
export function judgeWrite(inspection: Inspection, cursor: Cursor, amidSchemaChanges: boolean): void {
  const verb = cursor.take("a statement").key;
  if (cursor.accept("OR")) cursor.at++;
  const hasTop = cursor.accept("TOP");
  if (hasTop) cursor.group();
  while (cursor.acceptAny(...MODIFIERS));
  const target = targetOf(inspection, cursor.qualifiedName("a table"));
  const rest = cursor.rest();
  const has = (...words: string[]): boolean => rest.some(({ key }) => words.includes(key));
  const [label, probe] = [`table ${target.said}`, countRows(target.sql)];
  if (inspection.catalog.engine.id === "sqlite") findQuotedStrings(inspection, target);
  if (verb === "INSERT") noteCopies(inspection, target, rest);
  if (target.isNew) return;
  const takesAll = !hasTop && !has("WHERE", "LIMIT", "JOIN");
  if (verb === "TRUNCATE" || (verb === "DELETE" && takesAll))
    return reportLoss(inspection, "delete-rows", label, target, probe);
  if (verb !== "INSERT" && has("OFFSET")) report(inspection, "offset-batches", label, probe);
  if (verb === "UPDATE" && takesAll) report(inspection, "unbatched", label, probe);
  if (amidSchemaChanges) report(inspection, "data-and-schema", label);
}
