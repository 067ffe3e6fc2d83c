// The tools that run in a process of their own. Where a guide's commands can be given to one, they are.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { type AddressInfo, connect, createServer } from "node:net";
import path from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream";
import { onTestFinished } from "vitest";
import { countOf, type Project, revertCommands, type Runner, runIn } from "./runner";
import { FOLDER } from "./stories";

export const driver = (name: string): string => path.join(import.meta.dirname, "drivers", name);

/** Debian's packages are for this Python, whichever is first on the PATH. */
const python = (project: Project, name: string, commands: string[]): Promise<string> =>
  runIn(project, "/usr/bin/python3", driver(name), ...commands);

export const manageDjango = (project: Project, ...commands: string[]): Promise<string> =>
  python(project, "run_django.py", commands);

let jvm: { process: ChildProcessWithoutNullStreams; lines: AsyncIterator<string> } | undefined;

/** Only the open-source core, with its analytics off. */
function startLiquibase(): NonNullable<typeof jvm> {
  const home = path.join(createRequire(import.meta.url).resolve("liquibase"), "../liquibase");
  const jars = `liquibase-core picocli commons-io commons-lang3 commons-text commons-collections4 opencsv snakeyaml
    jaxb-api postgresql sqlite-jdbc mariadb-java-client`.split(/\s+/);
  const classPath = jars
    .map((name) => path.join(home, "internal/lib", `${name}.jar`))
    .concat("/usr/share/java/slf4j-api.jar")
    .join(":");
  const quick = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xshare:auto"];
  const child = spawn(
    "java",
    [...quick, "-Dliquibase.analytics.enabled=false", "-cp", classPath, driver("Commands.java")],
    {
      env: { ...process.env, LIQUIBASE_HOME: home, LIQUIBASE_ANALYTICS_ENABLED: "false" },
    },
  );
  child.stderr.pipe(process.stderr);
  return { process: child, lines: createInterface(child.stdout)[Symbol.asyncIterator]() };
}

export async function stopLiquibase(): Promise<void> {
  if (jvm?.process.kill()) await once(jvm.process, "exit");
}

/** The driver cannot reach a Unix socket, so a loopback port leads to the test server's. */
async function portTo(socket: string): Promise<number> {
  const relay = createServer((client) => pipeline(client, connect(socket), client, () => undefined));
  await once(relay.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void relay.close());
  return (relay.address() as AddressInfo).port;
}

async function jdbcUrl({ database: { dialect, address } }: Project): Promise<string> {
  if (dialect === "sqlite") return `jdbc:sqlite:${address}?foreign_keys=on`;
  if (dialect === "mariadb") return `jdbc:mariadb://127.0.0.1:${await portTo(address)}/test?user=root`;
  const { host, pathname, username, password } = new URL(address);
  return `jdbc:postgresql://${host}${pathname}?user=${username}&password=${password}`;
}

async function liquibase(project: Project, commands: string[]): Promise<void> {
  jvm ??= startLiquibase();
  for (const command of commands) {
    const words = [`--search-path=${project.root}`, "--show-banner=false", ...command.split(" ").slice(1)];
    jvm.process.stdin.write(`${[...words, `--url=${await jdbcUrl(project)}`].join("\t")}\n`);
    const said: string[] = [];
    while (!said.at(-1)?.startsWith("exit ")) said.push((await jvm.lines.next()).value ?? "exit early");
    if (said.at(-1) !== "exit 0") throw new Error(said.join("\n").slice(0, 3000));
  }
}

export const OTHER_TOOLS: Record<string, Runner> = {
  alembic: {
    apply: (project) => python(project, "run_alembic.py", ["alembic upgrade head"]),
    revert: (project, operations) => python(project, "run_alembic.py", revertCommands(operations)),
  },
  django: {
    apply: (project) => manageDjango(project, "python manage.py migrate"),
    revert: (project, operations) => manageDjango(project, ...revertCommands(operations)),
  },
  rails: {
    apply: (project) => runIn(project, "ruby", driver("rails.rb")),
    revert: (project, operations) => runIn(project, "ruby", driver("rails.rb"), ...revertCommands(operations)),
  },
  laravel: {
    apply: (project) => runIn(project, "php", driver("laravel.php")),
    revert: (project, operations) => runIn(project, "php", driver("laravel.php"), String(countOf(operations))),
  },
  liquibase: {
    apply: (project) => liquibase(project, [`liquibase update --changelog-file=${FOLDER}/changelog.yaml`]),
    revert: (project, operations) => liquibase(project, revertCommands(operations)),
  },
};
