// Where in the team's repository a release's migration goes, and what it follows there.
import { entriesIn } from "@/lib/migrate/frameworks/folder";
import type { Framework } from "@/lib/migrate/frameworks/framework";
import { emptyFolder } from "@/lib/migrate/stack/continue";
import { fingerprintOf } from "@/lib/review/fingerprint";
import type { Design, MigrationFolder } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { DEFAULT_FRAMEWORK } from "./contents";
import { latestMigrationPaths, readRelease, type Release } from "./stored";

export interface Destination {
  folder: MigrationFolder;
  /** The fingerprint of the folder as the design has it, which is as the repository was last read. */
  reading: string;
  notices: Notice[];
}

const ON_TOP: Notice = {
  level: "warning",
  message:
    "A first release creates every table, and the repository has migrations already. Take out of this one whatever they build. Keep its file, since later releases follow it.",
};

async function latestIn(caller: DesignCaller, number: number, frameworkId: string): Promise<Release | undefined> {
  for (let earlier = number; earlier > 0; earlier--) {
    const release = await readRelease(caller, earlier);
    if (!release.ok) continue;
    const { migration, framework = DEFAULT_FRAMEWORK } = release.value.contents;
    if (migration && framework === frameworkId) return release.value;
  }
  return undefined;
}

/** The first releases stored no folder. Their migrations are in the framework's usual one. */
async function folderAfter(
  caller: DesignCaller,
  { number, contents }: Release,
  framework: Framework,
): Promise<MigrationFolder> {
  if (contents.destination) return contents.destination.folder;
  const paths = await latestMigrationPaths(caller, number, framework.id);
  return { ...emptyFolder(framework), entries: entriesIn(framework.home, paths) };
}

/** Each release goes on from the one before, until the repository is read again and so has the last word. */
export async function findDestination(
  caller: DesignCaller,
  { stack }: Design,
  framework: Framework,
  number: number,
): Promise<Destination> {
  const own = stack?.folder?.framework === framework.id ? stack.folder : undefined;
  const blank = emptyFolder(framework, own?.path);
  const chosen = { ...blank, ...own, facts: { ...blank.facts, ...own?.facts } };
  // Moving the folder leaves its sequence as it is.
  const reading = fingerprintOf([own?.entries ?? [], own?.facts ?? {}]);
  const hasMigrations = chosen.entries.some((entry) => /\d/.test(entry));
  const latest = await latestIn(caller, number - 1, framework.id);
  if (!latest) return { folder: chosen, reading, notices: number === 1 && hasMigrations ? [ON_TOP] : [] };

  const after = await folderAfter(caller, latest, framework);
  if (hasMigrations && latest.contents.destination?.reading === reading)
    return { folder: { ...after, path: chosen.path }, reading, notices: [] };
  // A folder that was only named, or that is empty as yet, takes over the releases' sequence.
  if (!hasMigrations) {
    const [entries, facts] = [[...new Set([...chosen.entries, ...after.entries])], { ...after.facts, ...chosen.facts }];
    return { folder: { ...chosen, entries, facts }, reading, notices: [] };
  }
  const [last] = entriesIn(after.path, latest.contents.operation?.ups).slice(-1);
  const missing = last ?? after.entries.at(-1) ?? "";
  if (chosen.entries.includes(missing)) return { folder: chosen, reading, notices: [] };
  const message = `The repository did not hold ${missing}, of release ${latest.number}, when it was read. This migration needs that one, so check that it runs first.`;
  const entries = [...new Set([...chosen.entries, ...after.entries])];
  return { folder: { ...chosen, entries }, reading, notices: [{ level: "warning", message }] };
}
