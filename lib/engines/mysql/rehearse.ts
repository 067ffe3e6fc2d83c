import { statementsOf } from "@/lib/dialects/ddl/text/statements";
import { textOf } from "@/lib/dialects/ddl/text/token";
import type { Dialect } from "@/lib/dialects/dialect";
import { mariadb, mysql } from "@/lib/dialects/mysql";
import { LIMITS } from "@/lib/schema/kinds";
import { LiveError, type Session } from "../live/session";
import type { Rehearsal, RehearsalRequest, RehearsalStage } from "../rehearsal";
import { type Complaint, isComplaint, type TrialDatabase, type Work } from "../trial/database";
import { rehearseOn } from "../trial/rehearse";
import { stageTimer } from "../trial/stages";
import { readCatalog } from "./catalog";
import { requireConfinedAccount, type Scratch, withServer } from "./scratch";

/** Besides these classes: a wrong value for a column, a check on MySQL, and the count of orphans in an online phase. */
const ROW_STATES = /^(2[123]|01|45)/;
const ROW_ERRORS = new Set([1366, 3819, 1231]);

function complaintOf(error: unknown): Complaint {
  const { sqlMessage, sqlState = "", errno = 0 } = error as { sqlMessage?: string; sqlState?: string; errno?: number };
  if (sqlMessage === undefined) throw error;
  return { message: sqlMessage, isAboutRows: ROW_STATES.test(sqlState) || ROW_ERRORS.has(errno) };
}

/** The server counts the rows of an `ALTER TABLE` only when it copies them, and refuses a lock that it cannot keep to. */
function workOf(statement: string, copiedRows: number): Work {
  if (statement.startsWith("UPDATE")) return { lock: "locks on the rows", blocks: "writes", work: "updated" };
  if (statement.startsWith("SELECT")) return { work: "scanned" };
  if (!statement.startsWith("ALTER TABLE")) return { work: "none" };
  if (copiedRows > 0 || /ALGORITHM=COPY, LOCK=SHARED;$/.test(statement))
    return { lock: "LOCK=SHARED", blocks: "writes", work: "rewritten" };
  const lock = /LOCK=(NONE|SHARED);$/.exec(statement)?.[1];
  const work = /\bADD (UNIQUE |FULLTEXT |SPATIAL |PRIMARY )?(KEY|INDEX)\b/.test(statement) ? "scanned" : "none";
  return lock ? { lock: `LOCK=${lock}`, blocks: lock === "NONE" ? "nothing" : "writes", work } : { work };
}

function asText(value: unknown): string | null {
  if (value === null || typeof value === "string") return value;
  return Buffer.isBuffer(value) ? value.toString("latin1") : JSON.stringify(value);
}

function trialOn(session: Session, dialect: Dialect, name: string, version: string): TrialDatabase {
  const quoted = dialect.quoteName(name);
  const run: TrialDatabase["run"] = (statement) =>
    session.rows(statement).then((result) => {
      const { affectedRows = 0 } = result as { affectedRows?: number };
      return workOf(statement, affectedRows);
    }, complaintOf);
  const select = async (query: string): Promise<(string | null)[][]> =>
    (await session.rows<unknown[]>(query)).map((row) => Object.values(row).map(asText));
  return {
    engine: `${dialect.label} ${version.replace(/-.*/, "")}`,
    lacks: /denied|SUPER privilege|^Unknown (collation|storage engine|character set|database)/i,
    async build(script) {
      await session.rows(`DROP DATABASE IF EXISTS ${quoted}`);
      await session.rows(`CREATE DATABASE ${quoted} CHARACTER SET utf8mb4`);
      await session.rows(`USE ${quoted}`);
      for (const { tokens } of statementsOf(script, dialect.id)) {
        const answer = await run(textOf(tokens));
        if (isComplaint(answer)) return answer;
      }
      return undefined;
    },
    run,
    async runUnchecked(statement) {
      const [[checks] = []] = await select("SELECT @@foreign_key_checks");
      for (const sql of ["SET foreign_key_checks = 0", statement, `SET foreign_key_checks = ${checks}`]) await run(sql);
    },
    select: (query) => select(query).catch((error: unknown) => void complaintOf(error)),
    catalog: () => readCatalog(select),
  };
}

/** Leaves its database behind for `clearScratch`, which also has to follow a thread that was stopped. */
export async function rehearseOnScratch(
  request: RehearsalRequest,
  { url, suffix, confined }: Scratch,
  onStage: (stage: RehearsalStage) => void,
): Promise<Rehearsal> {
  const dialect = request.migration.dialect === "mysql" ? mysql : mariadb;
  const timer = stageTimer(onStage);
  const outcome = await withServer(url, LIMITS.rehearsalMs, async (session, prefix) => {
    const [server] = await timer.timed("start", async () => {
      if (session.dialect !== dialect.id) throw new LiveError(`It does not run ${dialect.label}.`);
      if (confined) await requireConfinedAccount(session);
      return session.rows<{ version: string }>("SELECT VERSION() AS version");
    });
    return rehearseOn(trialOn(session, dialect, prefix + suffix, server?.version ?? ""), dialect, request, timer);
  });
  return outcome.ok ? outcome.value : { status: "not-rehearsed", reason: outcome.problems[0]?.message ?? "" };
}
