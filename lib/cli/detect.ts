import { Command } from "commander";
import type { FoundFolder, FoundStack } from "@/lib/migrate/stack/detect";
import { STORE_LABELS } from "@/lib/review/words";
import { print, printJson, reportNotices } from "./report";

function folderLines({ folder, label, count, latest, next }: FoundFolder): string[] {
  const held = count === 0 ? "no migration yet" : `${count} migration${count === 1 ? "" : "s"}`;
  return [
    `${label} in ${folder.path || "."}, with ${held}`,
    ...(latest ? [`  latest: ${latest}`] : []),
    `  next:   ${next}`,
  ];
}

function printStack({ databases, orms, folders }: FoundStack): void {
  const sections = {
    Database: databases.map(({ kind, file }) => `${STORE_LABELS[kind]} (${file})`),
    ORM: orms.map(({ label, file }) => `${label} (${file})`),
    Migrations: folders.flatMap(folderLines),
  };
  for (const [title, lines] of Object.entries(sections)) {
    (lines.length > 0 ? lines : ["none found"]).forEach((line, at) => print((at ? "" : title).padEnd(12) + line));
  }
}

async function detect(root: string, { json }: { json?: boolean }): Promise<void> {
  const [{ detectStack }, { readRepository }] = await Promise.all([
    import("@/lib/migrate/stack/detect"),
    import("./repository"),
  ]);
  const found = detectStack(readRepository(root), new Date());
  reportNotices(found.folders.flatMap(({ faults }) => faults.map((message) => ({ level: "error", message }))));
  if (!json) return printStack(found);
  const migrations = found.folders.map(({ folder, count, latest, next, faults }) => ({
    framework: folder.framework,
    folder: folder.path || ".",
    count,
    latest,
    next,
    faults,
  }));
  printJson({ databases: found.databases, orms: found.orms, migrations });
}

export function detectCommand(): Command {
  return new Command("detect")
    .description("find a repository's database, ORM, migration tool, folder and numbering")
    .argument("<dir>", "the repository, or a folder in it")
    .option("--json", "print what was found as JSON")
    .action(detect);
}
