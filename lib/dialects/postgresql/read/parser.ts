import type { Node } from "libpg-query";

let parser: Promise<typeof import("libpg-query")> | undefined;

async function startParser(): Promise<typeof import("libpg-query")> {
  const library = await import("libpg-query");
  await library.loadModule();
  return library;
}

/** A fault's offset counts UTF-16 units, like any index into `sql`. */
export type Parsed = { node: Node | undefined } | { fault: string; offset: number };

/** Parses one statement with PostgreSQL's own parser. Locations in the tree count bytes of UTF-8. */
export async function parseStatement(sql: string): Promise<Parsed> {
  parser =
    parser ??
    startParser().catch((error: unknown) => {
      parser = undefined;
      throw error;
    });
  const { parseSync, hasSqlDetails } = await parser;
  try {
    return { node: parseSync(sql).stmts?.[0]?.stmt };
  } catch (error) {
    if (!hasSqlDetails(error)) {
      const nul = sql.indexOf("\0");
      if (nul !== -1) return { fault: "SQL cannot hold a NUL character", offset: nul };
      return { fault: "the statement is too large or too deeply nested to parse", offset: 0 };
    }
    let offset = 0;
    for (let left = error.sqlDetails?.cursorPosition ?? 0; left > 0; left--) {
      offset += (sql.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    }
    return { fault: error.message, offset };
  }
}
