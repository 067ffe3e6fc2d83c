import { textOf } from "@/lib/dialects/ddl/text/token";
import type { DialectId } from "@/lib/schema/kinds";
import { placeFinder, type TextFile } from "@/lib/schema/outcome";
import { statementsIn } from "../sql/tokens";
import { unwrappedQuery } from "./group";
import type { Recorded } from "./workload";

const CALLS = /^(?:calls|weight|frequency)\s*[:=]\s*(\d[\d,_]*(?:\.\d+)?)/i;
/** sqlc and its like write `-- name: ListOrders :many`. */
const NAME = /^name\s*:\s*(.+?)(?: :\w+)?$/i;

/** The comment lines that stand right above a statement. One that shares a line with the last statement is that one's. */
function commentsIn(gap: string, isFirst: boolean): string[] {
  const lines = gap.split("\n").map((line) => line.trim());
  const above = lines.slice(isFirst ? 0 : 1, -1);
  const block = above.slice(above.findLastIndex((line) => !/^(--|#|\/\*.*\*\/$)/.test(line)) + 1);
  return block
    .map((line) => line.replace(/^(--+|#+|\/\*+)|\*\/$/g, "").trim())
    .filter((line) => /[\p{L}\p{N}]/u.test(line));
}

/** A comment above a query names it, and `-- calls: 500` says how often it runs. */
export function* recordedInSql(file: TextFile, dialect: DialectId): Generator<Recorded> {
  const text = file.text.replace(/\r\n?/g, "\n");
  const placeAt = placeFinder({ ...file, text });
  let isFirst = true;
  for (const statement of statementsIn(text, dialect)) {
    const comments = commentsIn(statement[0]?.before ?? "", isFirst);
    const captured = (pattern: RegExp): string | undefined =>
      comments.flatMap((line) => pattern.exec(line)?.[1] ?? [])[0];
    const calls = captured(CALLS)?.replace(/[,_]/g, "");
    const tokens = unwrappedQuery(statement);
    isFirst = false;
    yield {
      sql: textOf(tokens),
      name: captured(NAME) ?? comments.findLast((line) => !CALLS.test(line)),
      calls: calls === undefined ? undefined : Number(calls),
      place: placeAt(tokens[0]?.start ?? 0),
    };
  }
}
