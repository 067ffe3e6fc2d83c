import { stat } from "node:fs/promises";
import type { Advice } from "@/lib/advisor/advice";
import { adviceFiles } from "@/lib/advisor/files";
import type { AdviceRequest } from "@/lib/advisor/study";
import { targetOf } from "@/lib/advisor/target";
import { costInWords, sizeInWords, summaryOf, TIP_TITLES, trialInWords, writesInWords } from "@/lib/advisor/words";
import { readWorkload } from "@/lib/advisor/workload/read-workload";
import type { Workload } from "@/lib/advisor/workload/workload";
import type { job } from "@/lib/engines/advice/advice.thread";
import { findAdvice, recordedWorkload } from "@/lib/engines/advice/find-advice";
import { ADVICE_LIMITS } from "@/lib/engines/advice/job";
import { isDatabaseUrl } from "@/lib/engines/live/url-text";
import { runJob } from "@/lib/engines/threads/run-job";
import type { ImportOptions, UploadedFile } from "@/lib/formats/import";
import type { DialectId } from "@/lib/schema/kinds";
import type { Outcome } from "@/lib/schema/outcome";
import { loadInput, readInputFiles } from "./input";
import { writeOutput } from "./output";
import { print, printJson, Refusal, reportNotices, valueOrRefuse } from "./report";

export interface AdviseOptions extends ImportOptions {
  queries?: string;
  database?: string;
  out?: string;
  force?: boolean;
  json?: boolean;
}

async function loadWorkload(source: string, dialect: DialectId): Promise<Workload> {
  if (isDatabaseUrl(source)) return valueOrRefuse(await recordedWorkload({ url: source, reach: "local" }, dialect));
  if ((await stat(source).catch(() => undefined))?.isDirectory()) {
    throw new Refusal([{ file: source, message: "This is a folder. Give the queries in one file." }]);
  }
  const [file] = await readInputFiles(source);
  return valueOrRefuse(readWorkload(file as UploadedFile, dialect));
}

async function measure(request: AdviceRequest): Promise<Outcome<Advice>> {
  const outcome = await runJob<typeof job>("advice", request, { limits: ADVICE_LIMITS });
  return outcome.ok ? outcome.value : outcome;
}

function asJson({ create, drop, tips, evidence, total, trial, notices }: Advice): unknown {
  return {
    create: create.map((item) => ({
      table: item.table,
      name: item.name,
      sql: item.sql,
      queries: item.queries.map(({ name }) => name),
      costBefore: item.costBefore ?? null,
      costAfter: item.costAfter ?? null,
      measured: item.isMeasured,
      reason: item.index.reason,
      size: item.size,
      logBytes: item.logBytes,
    })),
    drop: drop.map(({ table, name, reason, cause, sql }) => ({ table, name, reason, cause, sql })),
    tips,
    evidence,
    total,
    trial,
    notices,
  };
}

function printAdvice(advice: Advice): void {
  const block = (head: string, ...lines: (string | undefined)[]): void =>
    print(`${[head, ...lines.filter(Boolean).map((line) => `  ${line}`)].join("\n")}\n`);
  for (const item of advice.create) {
    const facts = [costInWords(item), sizeInWords(item), writesInWords(item)].filter(Boolean).join("; ");
    block(item.sql, item.index.reason, facts, ...item.queries.map(({ name }) => `Serves: ${name}`));
  }
  for (const { sql, reason } of advice.drop) block(sql, reason);
  for (const { kind, subject, message, sql } of advice.tips) block(`${TIP_TITLES[kind]}: ${subject}`, message, sql);
  block(advice.evidence, ...advice.trial.map(trialInWords));
  print(summaryOf(advice));
}

export async function runAdvise(input: string, options: AdviseOptions): Promise<void> {
  if (input === "-" && options.queries === "-") {
    throw new Refusal([{ message: "Only one of the schema and the queries can come from standard input." }]);
  }
  const { design, notices } = await loadInput(input, options);
  reportNotices(notices);
  const { dialect } = valueOrRefuse(targetOf(design));
  const url = options.database ?? [options.queries, input].find((text) => text !== undefined && isDatabaseUrl(text));
  const source = options.queries ?? (design.review.queries.some(({ sql }) => sql) ? null : url);
  if (source === undefined)
    throw new Refusal([{ message: "The schema names no query with SQL. Give some with --queries FILE." }]);
  const workload = source === null ? undefined : await loadWorkload(source, dialect.id);

  const database = url === undefined ? undefined : { url, reach: "local" as const };
  const advice = valueOrRefuse(await findAdvice({ design, workload, now: Date.now() }, { database, measure }));
  const written = options.out === undefined ? [] : writeOutput(options.out, adviceFiles(advice), options);
  reportNotices(advice.notices);
  if (options.json) return printJson(asJson(advice));
  printAdvice(advice);
  for (const file of written) print(file);
}
