import type { MigrationFolder } from "@/lib/schema/model";
import type { TextFile } from "@/lib/schema/outcome";
import { entriesIn, within } from "../frameworks/folder";
import type { Framework, FrameworkOptions } from "../frameworks/framework";
import { knownFacts, readFolder } from "./folders";

/** A folder that has no migration yet. Its path may still say something, such as a Django app's name. */
export function emptyFolder(framework: Framework, path = framework.home): MigrationFolder {
  return readFolder({ location: "", paths: [], files: [] }, framework, path);
}

/** What has a framework write into this folder, after what it holds. */
export function continuing({
  path,
  entries,
  facts,
}: MigrationFolder): Pick<FrameworkOptions, "folder" | "existing" | "facts"> {
  return { folder: path, existing: entries.map((entry) => within(path, entry)), facts };
}

/**
 * The folder once these files are in it. Only the paths in `migrations` become entries, so that the next release again
 * carries the lock file or the script, and its zip stands alone.
 */
export function withWritten(
  folder: MigrationFolder,
  framework: Framework,
  files: readonly TextFile[],
  migrations: readonly string[],
): MigrationFolder {
  const inside = files.flatMap(({ path, text }) =>
    entriesIn(folder.path, [path]).map((entry) => ({ path: entry, text })),
  );
  const facts = knownFacts(
    framework.survey?.({ location: folder.path, files: inside, project: [], earlier: folder.facts }),
  );
  const kept = Object.entries(facts).filter(([name]) => !(name in folder.facts) || framework.moving?.includes(name));
  return {
    ...folder,
    entries: [...new Set([...folder.entries, ...entriesIn(folder.path, migrations)])],
    facts: { ...folder.facts, ...Object.fromEntries(kept) },
  };
}
