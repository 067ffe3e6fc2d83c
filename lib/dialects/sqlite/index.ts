import { countSigns, dialectOf, hintIn, withoutProse } from "../ddl/dialect";
import { sqliteEngine } from "./engine";
import { sqliteSyntax } from "./syntax";

const SIGNS = [
  /\bAUTOINCREMENT\b/i,
  /^\s{0,8}PRAGMA\s+\w/im,
  /\bWITHOUT\s+ROWID\b|\)\s{0,8}STRICT\s{0,8}[;,]/i,
  /\bCREATE\s+VIRTUAL\s+TABLE\b/i,
  /\bsqlite_(sequence|master|schema|stat\d)\b/i,
  /\bCOLLATE\s+["']?(NOCASE|RTRIM)\b/i,
  /\b(datetime|date|strftime|unixepoch|julianday)\s?\([^()]{0,40}'now'|\b(randomblob|unixepoch)\s?\(/i,
  /\b(strftime|julianday)\s?\(/i,
  /\b(new|old)\.rowid\b|\bUSING\s+(fts[345]|rtree)\b/i,
  /\bON\s+CONFLICT\s+(ROLLBACK|ABORT|FAIL|IGNORE|REPLACE)\b|\bRAISE\s?\(\s?(ABORT|FAIL|ROLLBACK|IGNORE)\b/i,
  /\b(TABLE|INDEX)\s+IF\s+(NOT\s+)?EXISTS\s+[[']/i,
  /\]\s{0,20}(INTEGER|BLOB)\b/i,
  /\bBLOB SUB_TYPE\b|^\.(headers|mode|read|open|echo)\b/im,
];
/** Quotes and types that PostgreSQL lacks. Of the engines that have them, SQLite takes the most. */
const HINT = /\bTABLE (IF NOT EXISTS )?[`[']|[\w"] {1,20}(DATETIME|BLOB)\b|\bFOR EACH ROW\s{1,20}BEGIN\b/i;

export const sqlite = dialectOf(sqliteEngine, sqliteSyntax, {
  signs: (sql) => {
    const code = withoutProse(sql);
    return countSigns(SIGNS, code) || hintIn(HINT, code);
  },
  write: async (design) => (await import("./script")).writeSqlite(design),
});
