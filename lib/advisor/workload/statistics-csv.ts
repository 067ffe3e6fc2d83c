import { parse } from "csv-parse/browser/esm/sync";
import { fail, succeed, type Notice, type Outcome, type TextFile } from "@/lib/schema/outcome";
import type { Recorded } from "./workload";

const SEPARATORS = [",", ";", "\t", "|"];
/** Excel's first line, where it is told the separator. */
const SEPARATOR_LINE = /^"?sep=.\s*\n/i;
const HEADINGS = {
  query: /^(query|query_text|digest_text|query_sample_text|sql|sql_text|statement)$/,
  calls: /^(calls|count_star|exec_count|executions|count)$/,
  total: /^(total_exec_time|total_time|total_ms|total_time_ms|sum_timer_wait)$/,
  mean: /^(mean_exec_time|mean_time|mean_ms|mean_time_ms|avg_time|avg_ms)$/,
};
/** performance_schema counts picoseconds. */
const PICOSECONDS_A_MS = 1e9;

const heading = (cell: string): string => cell.replaceAll('"', "").trim().toLowerCase().replaceAll(" ", "_");

function headerOf(text: string): { separator: string; headings: string[] } | undefined {
  const [line = ""] = text
    .slice(0, 10_000)
    .replace(SEPARATOR_LINE, "")
    .trimStart()
    .split(/[\r\n]/, 1);
  return SEPARATORS.map((separator) => ({ separator, headings: line.split(separator).map(heading) })).find(
    ({ headings }) =>
      !/^(select_|--|#|\/\*)/.test(headings[0] ?? "") &&
      headings.some((name) => [HEADINGS.query, HEADINGS.calls].some((pattern) => pattern.test(name))),
  );
}

export function isStatisticsCsv({ path, text }: TextFile): boolean {
  return /\.[ct]sv$/i.test(path) || headerOf(text) !== undefined;
}

/** `1.234,5`, `1,234.5` and `1 234,5` are the same. A count has no decimals, so a lone mark in it groups thousands. */
function numberIn(cell: string, isCount: boolean, decimalMark: string): number {
  const text = cell.replace(/[\s'’]/g, "");
  if (isCount && /^\d{1,3}([.,]\d{3})+$/.test(text)) return Number(text.replace(/[.,]/g, ""));
  const groups = decimalMark === "," ? /\.(?=\d{3}(\D|$))/g : /,/g;
  return /^[\d.,]+(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(groups, "").replace(",", ".")) : NaN;
}

/** `1,234` could be either, so the file's other times decide, and then its separator. */
function decimalMarkOf(cells: string[], separator: string): string {
  const marks = cells.flatMap(
    (cell) => /([.,])(?:\d{1,2}|\d{4,})(?:e[+-]?\d+)?$|[.,]\d{3}([.,])\d{3}$/i.exec(cell.trim()) ?? [],
  );
  const telling = marks.find((mark) => mark === "." || mark === ",");
  return telling ?? (cells.some((cell) => cell.includes(",")) && separator !== "," ? "," : ".");
}

interface Row {
  record: string[];
  info: { lines: number };
}

/** pg_stat_statements, or performance_schema's digests, as psql, a database client or a spreadsheet saves them. */
export function recordedInCsv({ path: file, text }: TextFile): Outcome<{ recorded: Recorded[]; notices: Notice[] }> {
  const header = headerOf(text);
  const at = (pattern: RegExp): number => header?.headings.findIndex((name) => pattern.test(name)) ?? -1;
  if (!header || at(HEADINGS.query) === -1) {
    return fail({ file, line: 1, message: "The first line must name the columns, and one of them must be query." });
  }
  const notices: Notice[] = [];
  const passOver = (line: number | undefined, cause: string): undefined =>
    void notices.push({ level: "warning", file, line, message: `${cause} The row was passed over.` });
  const rows = parse(text.replace(/\r\n?/g, "\n").replace(SEPARATOR_LINE, "\n"), {
    delimiter: header.separator,
    info: true,
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    skip_records_with_error: true,
    on_skip: (error) => passOver(Number(error?.lines) || undefined, "A quote is never closed."),
  }) as unknown as Row[];

  const timeAt = at(HEADINGS.total) === -1 ? at(HEADINGS.mean) : at(HEADINGS.total);
  const times = rows.map(({ record }) => record[timeAt] ?? "");
  const decimalMark = decimalMarkOf(times, header.separator);
  const recorded = rows.slice(1).flatMap(({ record, info }): Recorded[] => {
    const line = info.lines - (record.join("").split("\n").length - 1);
    // psql ends a table with "(12 rows)", and draws a rule under its heading.
    if (/^(\(\d+ rows?\)|[-+]*)$/.test(record.join("").trim())) return [];
    if (record.length !== header.headings.length) {
      return passOver(line, `It has ${record.length} cells, and the heading has ${header.headings.length}.`) ?? [];
    }
    const number = (column: number, isCount: boolean): number | undefined =>
      record[column]?.trim() ? numberIn(record[column], isCount, decimalMark) : undefined;
    const [calls = 1, time] = [number(at(HEADINGS.calls), true), number(timeAt, false)];
    if (![calls, time ?? 0].every(Number.isFinite))
      return passOver(line, "Its calls or its time is not a number.") ?? [];
    const sql = record[at(HEADINGS.query)] ?? "";
    if (sql.trim() === "<insufficient privilege>")
      return passOver(line, "Its query was hidden from the exporting role.") ?? [];
    const unit = header.headings[timeAt] === "sum_timer_wait" ? 1 / PICOSECONDS_A_MS : 1;
    const totalMs = time && time * (timeAt === at(HEADINGS.total) ? unit : calls);
    return [{ sql, calls, totalMs, place: { file, line } }];
  });
  return succeed({ recorded, notices });
}
