import { existsSync, statSync } from "node:fs";
import { dialects, findDialect } from "@/lib/dialects/registry";
import { decodeFile } from "@/lib/formats/decode";
import { auditMigrations, type Finding } from "@/lib/migrate/audit/audit";
import { isDownFile } from "@/lib/migrate/audit/conventions";
import type { HazardLevel } from "@/lib/migrate/migration";
import { primaryStore } from "@/lib/schema/create";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { describeProblem, type TextFile } from "@/lib/schema/outcome";
import { loadInput, readInputFiles } from "./input";
import { EXIT, print, printJson, Refusal, reportNotices, valueOrRefuse } from "./report";

export interface AuditCommandOptions {
  schema?: string;
  dialect?: DialectId;
  inTransaction?: boolean;
  strict?: boolean;
  json?: boolean;
}

/** A folder stands for its ups, in the order of their numbers. */
async function readMigrations(input: string): Promise<TextFile[]> {
  const all = await readInputFiles(input);
  const isFolder = input !== "-" && statSync(input).isDirectory();
  const ups = isFolder ? all.filter(({ path }) => /\.sql$/i.test(path) && !isDownFile(path)) : all;
  if (ups.length === 0) throw new Refusal([{ file: input, message: "This folder holds no SQL migration." }]);
  return ups
    .sort((first, second) => first.path.localeCompare(second.path, "en", { numeric: true }))
    .map((upload) => valueOrRefuse(decodeFile(upload)).file);
}

async function readSchema(input: string, dialect: DialectId): Promise<{ schema: Design; dialect: DialectId }> {
  const { design, notices } = await loadInput(input, { dialect, allowEmpty: true });
  reportNotices(notices.filter(({ level }) => level !== "info"));
  const found = findDialect(primaryStore(design).kind);
  if (!found) throw new Refusal([{ file: input, message: "This schema is not for an engine that takes SQL." }]);
  return { schema: design, dialect: found.id };
}

/** What the statements show. PostgreSQL comes first among equals. */
function dialectOf(files: readonly TextFile[]): DialectId {
  const sql = files.map(({ text }) => text).join("\n");
  const ranking = dialects.map(({ id, signs }) => ({ id, signs: signs(sql) }));
  return ranking.sort((first, second) => second.signs - first.signs)[0]?.id ?? "postgresql";
}

function printFinding({ level, code, reason, safeForm, probe, ...place }: Finding): void {
  print(describeProblem({ ...place, message: `${level} ${code}: ${reason}` }));
  if (level !== "INFO") print(`  Safe form: ${safeForm}`);
  if (probe) print(`  Probe: ${probe}`);
}

export async function audit(inputs: string[], options: AuditCommandOptions): Promise<void> {
  if ([...inputs, options.schema].filter((input) => input === "-").length > 1) {
    throw new Refusal([{ message: "Only one input can come from standard input." }]);
  }
  const files: TextFile[] = [];
  for (const input of inputs) files.push(...(await readMigrations(input)));
  const likely = options.dialect ?? dialectOf(files);
  const known = options.schema === undefined ? undefined : await readSchema(options.schema, likely);
  const [schema, dialect] = [known?.schema, options.dialect ?? known?.dialect ?? likely];
  const findings = valueOrRefuse(
    await auditMigrations(files, { schema, dialect, inTransaction: options.inTransaction, exists: existsSync }),
  );
  const countOf = (wanted: HazardLevel): number => findings.filter(({ level }) => level === wanted).length;
  const counts = { failures: countOf("FAIL"), warnings: countOf("WARN"), infos: countOf("INFO") };
  if (counts.failures > 0 || (options.strict && counts.warnings > 0)) process.exitCode = EXIT.errorsFound;
  if (options.json) return printJson({ ...counts, findings });
  findings.forEach(printFinding);
  print(
    `${counts.failures} FAIL, ${counts.warnings} WARN, ${counts.infos} INFO in ${files.length} ${files.length === 1 ? "file" : "files"}`,
  );
}
