// Finds the folders of migrations in a repository, and reads what the next migration has to follow.
import { baseName } from "@/lib/formats/file-names";
import { isInnerFolder } from "@/lib/schema/inner-folder";
import { cached, groupBy } from "@/lib/schema/lookup";
import type { MigrationFolder } from "@/lib/schema/model";
import type { TextFile } from "@/lib/schema/outcome";
import { frameworkEntry, type FrameworkId } from "../frameworks/catalog";
import { entriesIn, parentOf, within } from "../frameworks/folder";
import type { Facts, Framework } from "../frameworks/framework";
import { MANIFEST, type Repository } from "./repository";
import { type Sign, SIGNS } from "./signs";

export interface Candidate {
  framework: FrameworkId;
  path: string;
  /** The files that tell of it, within the folder. None where only a dependency or a setting does. */
  migrations: string[];
}

const SIDE_FOLDER =
  /(^|\/)(tests?|__tests__|spec|e2e|fixtures?|testdata|examples?|samples?|docs?|seeds?|seeders?)(\/|$)/i;
/** Flyway reads every folder below its own, unless there is one for each engine. */
const FLYWAY_ROOT = /^(.*\bdb\/migration)\/(?!(postgres(ql)?|mysql|mariadb|sqlite|sqlserver|oracle|h2)\b)/;

export const manifestsOf = cached(({ files }: Repository) => files.filter(({ path }) => MANIFEST.test(baseName(path))));

function withMigrations(repository: Repository): Candidate[] {
  const texts = new Map(repository.files.map(({ path, text }) => [path, text]));
  const signs = SIGNS.filter(
    ({ needsDependency, dependency }) =>
      !needsDependency || manifestsOf(repository).some(({ text }) => dependency?.test(text)),
  );
  const found = repository.paths.flatMap((file) => {
    const sign = signs.find(
      ({ entry, content }) => entry.test(file) && (!content || content.test(texts.get(file) ?? "")),
    );
    if (!sign) return [];
    const own = file.replace(sign.entry, "").replace(/\/$/, "");
    return { framework: sign.id, path: (sign.id === "flyway" && FLYWAY_ROOT.exec(own)?.[1]) || own, file };
  });
  const candidates = [...groupBy(found, ({ framework, path }) => `${framework} ${path}`).values()].flatMap((group) =>
    group.slice(0, 1).map(({ framework, path }) => {
      const files = group.map(({ file }) => file);
      return { framework, path, migrations: entriesIn(path, files) };
    }),
  );
  // Drizzle's SQL files look like any others, and in its newest layout like Prisma's.
  const drizzle = new Set(candidates.flatMap(({ framework, path }) => (framework === "drizzle" ? path : [])));
  return candidates.filter(({ framework, path }) => framework === "drizzle" || !drizzle.has(path));
}

/** Where a tool that is set up, but has no migration yet, would put its first. */
function intendedBy(repository: Repository, { id, dependency, setting }: Sign): Candidate[] {
  const configured = repository.files.flatMap(({ path, text }) => {
    const [, folder] = (setting?.file.test(baseName(path)) && setting.folder.exec(text)) || [];
    const steps = folder?.split(/["', /]+/).filter((step) => step && step !== ".");
    return steps ? within(parentOf(path), within(steps.join("/"), setting?.below ?? "")) : [];
  });
  const usual = manifestsOf(repository)
    .filter(({ text }) => dependency?.test(text))
    .map(({ path }) => within(parentOf(path), frameworkEntry(id).home));
  return [...new Set(configured.length > 0 ? configured : usual)].map((path) => ({
    framework: id,
    path,
    migrations: [],
  }));
}

/** Folders of one rank are equally likely to be the one that is meant. The lowest is the likeliest. */
export function rankOf({ path, migrations }: Candidate): number {
  return (SIDE_FOLDER.test(path) ? 2 : 0) + (migrations.length > 0 ? 0 : 1);
}

/** The likeliest first. */
export function candidatesIn(repository: Repository): Candidate[] {
  const found = withMigrations(repository);
  const inUse = new Set(found.filter((candidate) => rankOf(candidate) === 0).map(({ framework }) => framework));
  const intended = SIGNS.filter(({ id }) => !inUse.has(id)).flatMap((sign) => intendedBy(repository, sign));
  return [...found, ...intended]
    .filter(({ path }) => isInnerFolder(path))
    .sort((a, b) => rankOf(a) - rankOf(b) || b.migrations.length - a.migrations.length || (a.path < b.path ? -1 : 1));
}

const byNumbers = new Intl.Collator("en", { numeric: true }).compare;

function nearestFirst(files: readonly TextFile[], folder: string): TextFile[] {
  const steps = folder.split("/");
  const ranked = files.map((file) => {
    const own = file.path.split("/");
    return { file, shared: own.findIndex((step, at) => step !== steps[at]), depth: own.length };
  });
  return ranked.sort((a, b) => b.shared - a.shared || a.depth - b.depth).map(({ file }) => file);
}

export function knownFacts(facts: Facts = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(facts).filter((fact): fact is [string, string] => fact[1] !== undefined));
}

/** The folder need not exist. */
export function readFolder(
  { location, paths, files }: Repository,
  framework: Framework,
  path: string,
): MigrationFolder {
  // At the root, everything else in the repository lies below the folder too.
  const belongs = (entry: string): boolean => path !== "" || /^(\d|meta\/|scripts\/run-migration|[^/]*$)/.test(entry);
  const entryOf = (file: TextFile): string | undefined => entriesIn(path, [file.path]).find(belongs);
  const inside = files.flatMap((file) => {
    const entry = entryOf(file);
    return entry === undefined ? [] : { ...file, path: entry };
  });
  const facts = framework.survey?.({
    location: within(location, path),
    files: inside.sort((a, b) => byNumbers(a.path, b.path)),
    project: nearestFirst(
      files.filter((file) => path === "" || entryOf(file) === undefined),
      path,
    ),
  });
  const entries = entriesIn(path, paths).filter(belongs).sort(byNumbers);
  return { framework: framework.id, path, entries, facts: knownFacts(facts) };
}
