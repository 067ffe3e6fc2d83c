import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { Command } from "commander";
import type { History, HistoryEntry } from "@/lib/engines/live/history/history";
import { groupBy } from "@/lib/schema/lookup";
import type { TextFile } from "@/lib/schema/outcome";
import { databaseOption } from "./options";
import { EXIT, fileRefusal, print, printJson, reportNotices, valueOrRefuse } from "./report";

interface HistoryOptions {
  database?: string;
  json?: boolean;
}

const MIGRATION_FILE = /\.(sql|[cm]?[jt]s|py|java|kt)$/;
const SKIPPED_FOLDER = /^(\.|node_modules$|__pycache__$)/;
const TROUBLES: Partial<Record<HistoryEntry["state"], string>> = {
  failed: "It failed.",
  gap: "It has not run, and a later one has.",
  edited: "Its file has changed since it ran.",
  missing: "It ran, and its file is gone.",
};

/** The text is taken as it is, since checksums are made of it. */
async function* filesIn(root: string, folder = ""): AsyncGenerator<TextFile> {
  for (const entry of await readdir(path.join(root, folder), { withFileTypes: true })) {
    const name = path.posix.join(folder, entry.name);
    if (entry.isDirectory()) {
      if (!SKIPPED_FOLDER.test(entry.name)) yield* filesIn(root, name);
    } else if (MIGRATION_FILE.test(entry.name)) {
      yield { path: name, text: await readFile(path.join(root, name), "utf8") };
    }
  }
}

function printHistory({ framework, migrations }: History): void {
  const nameOf = ({ id, file }: HistoryEntry): string => file ?? id;
  const width = migrations.reduce((most, entry) => Math.max(most, nameOf(entry).length), 0);
  for (const entry of migrations) {
    const { state, at, note = TROUBLES[state] } = entry;
    const time = at && `${at.slice(0, 16).replace("T", " ")} UTC`;
    print([state.padEnd(7), nameOf(entry).padEnd(width), time, note].filter(Boolean).join("  ").trimEnd());
  }
  const counts = [...groupBy(migrations, ({ state }) => state)].map(([state, { length }]) => `${length} ${state}`);
  print(`\n${framework}: ${counts.join(", ")}`);
}

async function history(folder: string, options: HistoryOptions): Promise<void> {
  const { readHistory } = await import("@/lib/engines/live/history/read-history");
  const files: TextFile[] = [];
  try {
    for await (const file of filesIn(folder)) files.push(file);
  } catch (error) {
    throw fileRefusal("read", folder, error);
  }
  const found = valueOrRefuse(await readHistory(files, options.database, { reach: "local" }));
  reportNotices(found.faults.map((message) => ({ level: "error", message })));
  if (found.migrations.some(({ state }) => state in TROUBLES)) process.exitCode = EXIT.errorsFound;
  if (options.json) printJson(found);
  else printHistory(found);
}

export function historyCommand(): Command {
  return new Command("history")
    .description("list a folder's migrations, and which of them a database has applied")
    .argument("<dir>", "migrations of Prisma, Flyway, Knex, Alembic, golang-migrate or plain SQL")
    .addOption(databaseOption())
    .option("--json", "print the list as JSON")
    .action(history);
}
