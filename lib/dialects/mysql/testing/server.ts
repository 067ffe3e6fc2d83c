import { execFileSync, spawn, spawnSync, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, vi } from "vitest";

const CATALOG = `
  SELECT table_name, table_type, engine, table_collation, table_comment, create_options
    FROM information_schema.tables WHERE table_schema = DATABASE();
  SELECT table_name, column_name, ordinal_position, column_type, is_nullable, column_default, extra, generation_expression,
    collation_name, column_comment FROM information_schema.columns WHERE table_schema = DATABASE();
  SELECT table_name, index_name, non_unique, index_type, seq_in_index, column_name, sub_part, collation, index_comment
    FROM information_schema.statistics WHERE table_schema = DATABASE();
  SELECT table_name, constraint_name, column_name, referenced_table_name, referenced_column_name
    FROM information_schema.key_column_usage WHERE table_schema = DATABASE();
  SELECT constraint_name, replace(update_rule, 'NO ACTION', 'RESTRICT'), replace(delete_rule, 'NO ACTION', 'RESTRICT')
    FROM information_schema.referential_constraints WHERE constraint_schema = DATABASE();
  SELECT table_name, constraint_name, check_clause FROM information_schema.check_constraints WHERE constraint_schema = DATABASE();
  SELECT trigger_name, event_object_table FROM information_schema.triggers WHERE trigger_schema = DATABASE();
  SELECT routine_name, routine_type FROM information_schema.routines WHERE routine_schema = DATABASE();`;

export interface TestMariaDb {
  /** Runs a script through the `mariadb` client in a database made anew, and returns the lines that it prints. */
  run: (script: string) => string[];
  socket: () => string;
  /** What a script builds, as sorted lines. */
  catalogOf: (script: string) => string[];
}

/** One throwaway MariaDB on a Unix socket for a test file. Call it at the top level. */
export function testMariaDb(more: readonly string[] = []): TestMariaDb {
  let folder = "";
  let server: ChildProcess | undefined;
  const socket = () => path.join(folder, "socket");
  const run = (script: string): string[] => {
    const options = ["--no-defaults", "-NB", "--default-character-set=utf8mb4", `--socket=${socket()}`, "-uroot"];
    const input = `DROP DATABASE IF EXISTS test; CREATE DATABASE test; USE test;\n${script}`;
    const { status, stdout, stderr } = spawnSync("mariadb", options, { input, encoding: "utf8" });
    if (status !== 0) throw new Error(stderr);
    return stdout.split("\n").filter(Boolean);
  };

  beforeAll(async () => {
    folder = mkdtempSync(path.join(tmpdir(), "mariadb-"));
    const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
    // A server that starts clears its temporary folder, so it must not share one with a server that runs.
    const common = ["--no-defaults", `--datadir=${folder}/data`, `--tmpdir=${folder}`, `--user=${userInfo().username}`];
    execFileSync("mariadb-install-db", [...common, "--auth-root-authentication-method=normal", "--skip-test-db"], {
      env,
      stdio: "ignore",
    });
    const settings = [
      "--character-set-server=utf8mb4",
      "--innodb-file-per-table=0",
      "--innodb-flush-log-at-trx-commit=0",
      "--debug-no-sync",
      ...more,
    ];
    server = spawn("mariadbd", [...common, "--skip-networking", `--socket=${socket()}`, ...settings], {
      env,
      stdio: "ignore",
    });
    await vi.waitFor(() => run("SELECT 1"), { timeout: 60_000, interval: 200 });
  });
  afterAll(async () => {
    if (server?.kill("SIGKILL")) await once(server, "exit");
    rmSync(folder, { recursive: true, force: true });
  });
  return { run, socket, catalogOf: (script) => run(`${script.trimEnd().replace(/;?$/, ";")}\n${CATALOG}`).sort() };
}
