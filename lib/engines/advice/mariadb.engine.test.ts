import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { adviceFiles } from "@/lib/advisor/files";
import type { AdviceRequest } from "@/lib/advisor/study";
import { designOf, NOW, valueOf, workloadOf } from "@/lib/advisor/testing/advising";
import { testMariaDb } from "@/lib/dialects/mysql/testing/server";
import { findAdvice, recordedWorkload } from "./find-advice";
import { measureAdvice } from "./measure";

const mariadb = testMariaDb(["--performance-schema=ON", "--slow-query-log", "--slow-query-log-file=slow.log"]);

const SCHEMA = `
CREATE TABLE users (id int PRIMARY KEY, email varchar(99), bio text, KEY idle (email, id));
CREATE TABLE \`order\` (id int PRIMARY KEY, user_id int NOT NULL, code varchar(20), at datetime, FOREIGN KEY (user_id) REFERENCES users (id));`;
const ROWS = `
INSERT INTO users SELECT seq, seq, md5(seq) FROM seq_1_to_5000;
INSERT INTO \`order\` SELECT seq, 1 + seq % 50, seq, NOW() - INTERVAL seq HOUR FROM seq_1_to_5000;
ANALYZE TABLE users, \`order\`;`;
const QUERIES = [
  "SELECT * FROM `order` o WHERE o.user_id = 7 ORDER BY at DESC LIMIT 5, 10;",
  "SELECT u.* FROM `order` o JOIN users u ON u.id = o.user_id WHERE o.code IN ('11', '12');",
  "SELECT * FROM users WHERE bio = 'x';",
].join("\n");

it("advises on MariaDB's own record of its queries, with files that run there", async () => {
  const folder = path.dirname(mariadb.socket());
  writeFileSync(path.join(folder, ".my.cnf"), `[client]\nuser=root\nsocket=${mariadb.socket()}\n`);
  const shell = (script: string, input = "") => {
    const { status, stdout, stderr } = spawnSync("sh", ["-c", script, "script", "test"], {
      env: { PATH: process.env.PATH, HOME: folder, MIN_MB: "0", NODE_ENV: "test" },
      input,
      encoding: "utf8",
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return stdout;
  };
  const client = (sql: string) => shell(`mariadb --no-defaults -NB -uroot --socket=${mariadb.socket()} test`, sql);
  mariadb.run(`${SCHEMA}${ROWS}
    TRUNCATE performance_schema.events_statements_summary_by_digest; TRUNCATE performance_schema.table_io_waits_summary_by_table;
    SET long_query_time = 0; ${QUERIES}`);

  const database = { url: `mariadb://root@localhost/test?socket=${mariadb.socket()}`, reach: "local" as const };
  const design = await designOf(SCHEMA, "mariadb");
  const measure = (request: AdviceRequest) => measureAdvice(request, () => undefined);
  const workload = valueOf(await recordedWorkload(database, "mariadb"));
  const advice = valueOf(await findAdvice({ design, workload, now: NOW }, { database, measure }));
  const log = workloadOf(readFileSync(path.join(folder, "data", "slow.log"), "utf8"), "mariadb");
  const fromLog = valueOf(await measure({ design, workload: log, now: NOW }));

  for (const { create, notices } of [advice, fromLog]) {
    expect(notices.filter(({ level }) => level !== "info")).toEqual([]);
    expect(create.map(({ definition }) => definition)).toEqual(expect.arrayContaining(["order (code)", "users (bio)"]));
  }
  expect(advice.drop).toMatchObject([{ name: "idle", cause: "never-scanned" }]);
  const [missing, unused, , health, reindex] = adviceFiles(advice).map(({ text }) => text);
  expect(client(health!)).toContain("never scanned\tusers\tidle");
  client(missing! + unused!);
  const plans = client(QUERIES.replace(/^/gm, "EXPLAIN "));
  const used = plans.split("\n").map((line) => line.split("\t")[5]);
  expect(used).toEqual(expect.arrayContaining(advice.create.map(({ name }) => name)));
  expect(shell(reindex!)).toContain("test.order\toptimize\tstatus\tOK");
});
