import type { Dump, Session } from "../session";

export async function dumpSqlite(session: Session): Promise<Dump> {
  const rows = await session.rows<{ sql: string }>(
    "SELECT sql FROM sqlite_master WHERE sql IS NOT NULL AND substr(name, 1, 7) <> 'sqlite_' ORDER BY rowid",
  );
  // A statement may end in a comment.
  return { sql: rows.map(({ sql }) => `${sql}\n;\n`).join(""), notices: [] };
}
