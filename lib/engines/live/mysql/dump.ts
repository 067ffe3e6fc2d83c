import { inDependencyOrder } from "@/lib/dialects/dependency-order";
import { mysql } from "@/lib/dialects/mysql";
import type { Notice } from "@/lib/schema/outcome";
import type { Dump, Session } from "../session";

/** Each query gives the kind of its objects as `SHOW CREATE` names it. */
const LISTS = [
  `SELECT IF(table_type IN ('VIEW', 'SEQUENCE'), table_type, 'TABLE') AS kind, table_name AS name
     FROM information_schema.tables WHERE table_schema = DATABASE() ORDER BY BINARY table_name`,
  `SELECT routine_type AS kind, routine_name AS name
     FROM information_schema.routines WHERE routine_schema = DATABASE() ORDER BY 1, 2`,
  `SELECT 'TRIGGER' AS kind, trigger_name AS name
     FROM information_schema.triggers WHERE trigger_schema = DATABASE() ORDER BY event_object_table, action_order, 2`,
  `SELECT 'EVENT' AS kind, event_name AS name FROM information_schema.events WHERE event_schema = DATABASE() ORDER BY 2`,
];
const ORDER = ["SEQUENCE", "TABLE", "PACKAGE", "PACKAGE BODY", "FUNCTION", "PROCEDURE", "VIEW", "TRIGGER", "EVENT"];

interface Definition {
  id: string;
  kind: string;
  sql: string;
}

/** The server's own words for a definition, or why this account may not see it. */
async function definitionOf(session: Session, kind: string, name: string): Promise<string | { reason: string }> {
  try {
    const [row = {}] = await session.rows<Record<string, string | null>>(
      `SHOW CREATE ${kind} ${mysql.quoteName(name)}`,
    );
    const [, sql] = Object.entries(row).find(([column]) => /^(Create |SQL Original)/.test(column)) ?? [];
    return sql ?? { reason: "this account may not see its definition" };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (/DENIED|VIEW_INVALID|NO_SUCH_TABLE|DOES_NOT_EXIST/.test(code)) return { reason: message };
    throw error;
  }
}

function quotedNamesIn({ kind, sql }: Definition): string[] {
  const names = kind === "VIEW" ? sql.matchAll(/`((?:[^`]|``)*)`/g) : [];
  return Array.from(names, ([, name = ""]) => `VIEW ${name.replaceAll("``", "`")}`);
}

export async function dumpMysql(session: Session): Promise<Dump> {
  const definitions: Definition[] = [];
  const notices: Notice[] = [];
  for (const list of LISTS) {
    for (const { kind, name } of await session.rows<{ kind: string; name: string }>(list)) {
      if (!ORDER.includes(kind)) continue;
      const sql = await definitionOf(session, kind, name);
      if (typeof sql === "string") definitions.push({ id: `${kind} ${name}`, kind, sql });
      else notices.push({ level: "warning", message: `The ${kind.toLowerCase()} ${name} is left out: ${sql.reason}.` });
    }
  }
  definitions.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  const statements = inDependencyOrder(definitions, quotedNamesIn).map(({ sql }) => sql);
  let delimiter = "$$";
  while (statements.some((sql) => sql.includes(delimiter))) delimiter += "$";
  // With its name known, the reader takes `shop`.`orders` for a table of this database.
  const [current] = await session.rows<{ name: string }>("SELECT DATABASE() AS name");
  const head = `USE ${mysql.quoteName(current?.name ?? "")};\nDELIMITER ${delimiter}\n`;
  return { sql: head + statements.map((sql) => `${sql}\n${delimiter}\n`).join(""), notices };
}
