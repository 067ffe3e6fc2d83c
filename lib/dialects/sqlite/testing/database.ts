import loadSqlite from "@sqlite.org/sqlite-wasm";

const loaded = loadSqlite();

const CATALOG = `
  SELECT json_array(type, name, tbl_name) FROM sqlite_schema WHERE name NOT LIKE 'sqlite_%'
  UNION ALL SELECT json_array(name, wr, strict) FROM pragma_table_list WHERE schema = 'main'
  UNION ALL SELECT json_array(t.name, c.name, replace(c.type, ' ', ''), c."notnull", c.dflt_value, c.pk, c.hidden)
    FROM sqlite_schema t, pragma_table_xinfo(t.name) c WHERE t.type IN ('table', 'view')
  UNION ALL SELECT json_array(t.name, k."table", k."from", k."to", k.on_update, k.on_delete)
    FROM sqlite_schema t, pragma_foreign_key_list(t.name) k WHERE t.type = 'table'
  UNION ALL SELECT json_array(t.name, i.origin, i."unique", i.partial, c.seqno, c.name, c."desc", c.coll)
    FROM sqlite_schema t, pragma_index_list(t.name) i, pragma_index_xinfo(i.name) c WHERE t.type = 'table' AND c.key`;

/** Runs a script in a new database in memory, and then a query of one column. */
export async function sqliteValues(script: string, query: string): Promise<unknown[]> {
  const database = new (await loaded).oo1.DB();
  try {
    database.exec(script);
    return database.selectValues(query);
  } finally {
    database.close();
  }
}

/** What a script builds, as sorted lines. SQLite keeps what was typed, so case and brackets are left out. */
export async function sqliteCatalog(script: string): Promise<string[]> {
  const lines = await sqliteValues(script, CATALOG);
  return lines
    .map((line) =>
      String(line)
        .toLowerCase()
        .replace(/[()[\]"\\]/g, ""),
    )
    .sort();
}
