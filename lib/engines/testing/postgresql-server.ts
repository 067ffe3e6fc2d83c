import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "./free-port";

const DEBIAN_FOLDER = "/usr/lib/postgresql";
const PASSWORD = "throwaway-s3cret";

export interface PostgresqlServer {
  port: number;
  /** The password of the superuser, `postgres`. */
  password: string;
  /** The folder that holds its Unix socket. */
  folder: string;
  url: (database: string) => string;
  /** Makes a database, runs a script in it, and gives its URL. */
  create: (script?: string) => string;
  /** Runs a script through `psql`, up to the first error, and gives the lines that it prints. */
  run: (url: string, script: string) => string[];
  /** What `pg_dump --schema-only` prints. */
  dump: (url: string) => string;
  stop: () => Promise<void>;
}

/** Debian keeps the server's programs off the PATH. */
function program(name: string): string {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER).sort((a, b) => Number(b) - Number(a)) : [];
  return versions.map((version) => path.join(DEBIAN_FOLDER, version, "bin", name)).find(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function account(): { uid: number; gid: number } | undefined {
  const idOf = (flag: string) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  return process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
}

function output(name: string, words: string[], input = ""): string {
  const { status, stdout, stderr } = spawnSync(program(name), words, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${name}: ${stderr}`);
  return stdout;
}

/** A throwaway PostgreSQL on a loopback port. It needs no test runner, so benchmarks and browser tests can start one. */
export async function startPostgresql(settings: readonly string[] = []): Promise<PostgresqlServer> {
  const folder = mkdtempSync(path.join(tmpdir(), "postgresql-"));
  const owner = account();
  if (owner) chownSync(folder, owner.uid, owner.gid);
  const [data, passwordFile] = [path.join(folder, "data"), path.join(folder, "password")];
  writeFileSync(passwordFile, PASSWORD, { mode: 0o644 });
  const options = { ...owner, cwd: folder, stdio: "ignore" } as const;
  const access = ["--username=postgres", "--auth=scram-sha-256", `--pwfile=${passwordFile}`];
  execFileSync(program("initdb"), [data, ...access, "--encoding=UTF8", "--no-locale", "--no-sync"], options);

  const port = await freePort();
  const all = ["listen_addresses=127.0.0.1", `port=${port}`, `unix_socket_directories=${folder}`, "fsync=off"];
  const words = ["-D", data, ...[...all, ...settings].flatMap((setting) => ["-c", setting])];
  const server = spawn(program("postgres"), words, options);
  const exited = once(server, "exit");
  while (spawnSync(program("pg_isready"), ["-h", folder, "-p", String(port)]).status !== 0) {
    if (server.exitCode !== null) throw new Error(`PostgreSQL ended with code ${server.exitCode}.`);
    await sleep(100);
  }

  let made = 0;
  const url = (database: string) => `postgresql://postgres:${PASSWORD}@127.0.0.1:${port}/${database}`;
  const run = (target: string, script: string) =>
    output("psql", ["-XqAt", "-v", "ON_ERROR_STOP=1", target], script).split("\n").filter(Boolean);
  return {
    port,
    password: PASSWORD,
    folder,
    url,
    run,
    create: (script = "") => {
      const name = `test_${++made}`;
      run(url("postgres"), `CREATE DATABASE ${name};\n\\connect ${name}\n${script}`);
      return url(name);
    },
    dump: (target) => output("pg_dump", ["--schema-only", target]),
    stop: async () => {
      server.kill("SIGQUIT");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
