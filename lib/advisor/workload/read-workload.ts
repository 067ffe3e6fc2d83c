import { decodeFile, type UploadedFile } from "@/lib/formats/decode";
import type { DialectId } from "@/lib/schema/kinds";
import { fail, succeed, type Outcome, type TextFile } from "@/lib/schema/outcome";
import { groupByShape } from "./group";
import { isSlowLog, recordedInSlowLog } from "./slow-log";
import { recordedInSql } from "./sql-file";
import { isStatisticsCsv, recordedInCsv } from "./statistics-csv";
import type { Workload } from "./workload";

function workloadIn(file: TextFile, dialect: DialectId): Outcome<Workload> {
  if (isSlowLog(file.text)) return succeed(groupByShape(recordedInSlowLog(file), dialect, true));
  if (!isStatisticsCsv(file)) return succeed(groupByShape(recordedInSql(file, dialect), dialect));
  const table = recordedInCsv(file);
  if (!table.ok) return table;
  const workload = groupByShape(table.value.recorded, dialect);
  const { notices } = table.value;
  const isPartial = workload.isPartial ?? notices.length > 0;
  return succeed({ ...workload, notices: [...notices, ...workload.notices], isPartial });
}

/** SQL, a pg_stat_statements CSV or a MySQL slow log, told apart by content. */
export function readWorkload(upload: UploadedFile, dialect: DialectId): Outcome<Workload> {
  const decoded = decodeFile(upload);
  if (!decoded.ok) return fail({ file: upload.path, message: "This is not a text file of queries." });
  const workload = workloadIn(decoded.value.file, dialect);
  if (!workload.ok) return workload;
  const notices = [...decoded.value.notices, ...workload.value.notices];
  if (workload.value.queries.length > 0) return succeed({ ...workload.value, notices });
  return fail(...notices, { file: upload.path, message: "It holds no query." });
}
