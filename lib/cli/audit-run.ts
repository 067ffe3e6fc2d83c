import { existsSync, statSync } from "node:fs";
import { decodeFile } from "@/lib/formats/decode";
import { auditMigrations, type Finding } from "@/lib/migrate/audit/audit";
import { isDownFile } from "@/lib/migrate/audit/conventions";
import type { HazardLevel } from "@/lib/migrate/migration";
import { primaryStore } from "@/lib/schema/create";
import type { Design } from "@/lib/schema/model";
import { describeProblem, type TextFile } from "@/lib/schema/outcome";
import { loadInput, readInputFiles } from "./input";
import { EXIT, print, printJson, Refusal, reportNotices, valueOrRefuse } from "./report";

export interface AuditCommandOptions {
  schema?: string;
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

async function readSchema(input: string): Promise<Design> {
  const { design, notices } = await loadInput(input, { dialect: "postgresql", allowEmpty: true });
  reportNotices(notices.filter(({ level }) => level !== "info"));
  if (primaryStore(design).kind === "postgresql") return design;
  throw new Refusal([
    { file: input, message: "This schema is not for PostgreSQL, the only engine whose SQL is audited." },
  ]);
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
  const schema = options.schema === undefined ? undefined : await readSchema(options.schema);
  const files: TextFile[] = [];
  for (const input of inputs) files.push(...(await readMigrations(input)));
  const findings = valueOrRefuse(
    await auditMigrations(files, { schema, inTransaction: options.inTransaction, exists: existsSync }),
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
