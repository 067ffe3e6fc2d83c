import type { TextFile } from "@/lib/schema/outcome";
import type { Recorded } from "./workload";

const QUERY_TIME = /^# Query_time: *([\d.]+)/m;
/** What the server writes between entries, and at each restart. */
const LOG_LINE =
  /^(#|SET timestamp=\d|use \S+;\s*$|Tcp port: |Time\s+Id\s+Command|.{0,300}, Version: .{0,300}started with:)/i;

export function isSlowLog(text: string): boolean {
  return QUERY_TIME.test(text);
}

/** The slow query log of MySQL, MariaDB or Percona Server. */
export function* recordedInSlowLog({ path, text }: TextFile): Generator<Recorded> {
  let entry: Recorded | undefined;
  for (const [at, line] of text.split(/\r\n?|\n/).entries()) {
    const seconds = QUERY_TIME.exec(line)?.[1];
    if (seconds !== undefined) {
      if (entry) yield entry;
      entry = { sql: "", totalMs: Number(seconds) * 1000 || 0 };
    } else if (entry && !LOG_LINE.test(line)) {
      entry.place ??= { file: path, line: at + 1, column: 1 };
      entry.sql += `${line}\n`;
    }
  }
  if (entry) yield entry;
}
