import { tokensOf } from "@/lib/dialects/ddl/text/lexer";
import { unwrapped } from "@/lib/dialects/ddl/text/token";
import type { DialectId } from "@/lib/schema/kinds";
import type { Fact } from "./drift";

/** Whether two pieces of SQL differ only in spaces, comments, quotes around names, outer brackets and case. */
export function hasSameTokens({ design, database }: Fact, dialect: DialectId): boolean {
  const plain = (sql = ""): string =>
    JSON.stringify(
      unwrapped(tokensOf(sql, dialect)).map(({ kind, value }) => (kind === "string" ? [value] : value.toLowerCase())),
    );
  return plain(design) === plain(database);
}
