import type { MigrationFolder } from "@/lib/schema/model";
import { fail, type Outcome, succeed } from "@/lib/schema/outcome";
import { entriesIn } from "../frameworks/folder";
import type { Framework } from "../frameworks/framework";
import { findFramework } from "../frameworks/registry";
import type { Migration } from "../migration";
import { continuing } from "./continue";
import { type Candidate, candidatesIn, rankOf, readFolder } from "./folders";
import { databasesIn, type FoundDatabase, type FoundOrm, ormsIn } from "./libraries";
import type { Repository } from "./repository";

export interface FoundFolder {
  folder: MigrationFolder;
  label: string;
  /** How many migrations it holds. */
  count: number;
  /** The one that the next follows: a file's name, or a revision. */
  latest?: string;
  /** The path within the folder that a migration called "name" would get. */
  next: string;
  /** Why no migration can be added as it stands. */
  faults: string[];
}

/** In each list, the likeliest comes first. */
export interface FoundStack {
  databases: FoundDatabase[];
  orms: FoundOrm[];
  folders: FoundFolder[];
  occupied: string[];
}

/** Each folder costs a pass over the repository. */
const MOST_FOLDERS = 100;
/** Where releases put schema files and models. */
const RELEASED_PLACE = /^([^/]*$|(prd|db|prisma|models|src|Data|Sources|app\/src)\/)/;
const RELEASED_NAME = /^(?!.*migrat).*(schema|model|entit|dto|seed|DDL|\.apsorc|indexes|\bdb\/|^Data\/)/i;
const MOST_OCCUPIED = 1000;

const byNumbers = new Intl.Collator("en", { numeric: true }).compare;

function describe(repository: Repository, framework: Framework, candidate: Candidate, time: Date): FoundFolder {
  const folder = readFolder(repository, framework, candidate.path);
  const script = { begin: ["BEGIN;"], steps: [], commit: ["COMMIT;"] };
  const migration: Migration = { dialect: "postgresql", phases: [{ up: script, down: script }], notices: [] };
  const options = { name: "name", time, ...continuing(folder) };
  const isMigration = (entry: string): boolean => /^\d[^/]*(?<!\.down)\.sql$/.test(entry);
  const migrations = (framework.register ? folder.entries.filter(isMigration) : candidate.migrations).toSorted(
    byNumbers,
  );
  const written = framework.write(migration, options).map(({ path }) => path);
  return {
    folder,
    label: framework.label,
    count: migrations.length,
    latest: folder.facts.heads ?? folder.facts.leaves ?? migrations.at(-1),
    next: entriesIn(folder.path, written)[0] ?? "",
    faults: (framework.review?.(migration, options) ?? []).flatMap(({ level, message }) =>
      level === "error" ? message : [],
    ),
  };
}

export function detectStack(repository: Repository, time: Date): FoundStack {
  const folders = candidatesIn(repository)
    .slice(0, MOST_FOLDERS)
    .flatMap((candidate) => {
      const framework = findFramework(candidate.framework);
      return framework ? describe(repository, framework, candidate, time) : [];
    });
  const occupied = repository.paths
    .filter((path) => RELEASED_PLACE.test(path) && RELEASED_NAME.test(path))
    .sort((a, b) => a.split("/").length - b.split("/").length)
    .slice(0, MOST_OCCUPIED);
  return { databases: databasesIn(repository), orms: ormsIn(repository), folders, occupied };
}

/** The one folder that fits what is asked for, or nothing if none does. Several are a failure. */
export function findFolder(
  repository: Repository,
  wanted: { framework?: string; path?: string },
): Outcome<Candidate | undefined> {
  const fitting = candidatesIn(repository).filter(
    ({ framework, path }) => (wanted.framework ?? framework) === framework && (wanted.path ?? path) === path,
  );
  const [first] = fitting;
  const equals = fitting.filter((candidate) => first && rankOf(candidate) === rankOf(first));
  if (equals.length <= 1) return succeed(first);
  const list = equals.map(({ framework, path }) => `${path || "."} (${framework})`).join(", ");
  return fail({ message: `Migrations could go into ${list}. Choose with --folder or --framework.` });
}
