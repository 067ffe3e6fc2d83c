import type { Proof } from "@/lib/formats/proof";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Notice, TextFile } from "@/lib/schema/outcome";
import type { Migration } from "../migration";

/** What a folder's files say beyond their names, such as Alembic's head. Each framework has its own. */
export type Facts = Readonly<Record<string, string | undefined>>;

export interface FrameworkOptions {
  /** The migration's name in the user's words. */
  name: string;
  time: Date;
  /** The paths that are in the output folder already, so that the new files sort after them. */
  existing?: readonly string[];
  /** Where in the output folder the migrations go, if not into the framework's own `folder`. */
  folder?: string;
  facts?: Facts;
  /** What the migration leads from and to, for a framework that keeps track of models. */
  designs?: { before: Design; after: Design };
}

/** How the files that a framework has written are run. Commands are for a POSIX shell, in the output folder. */
export interface Operation {
  guidePath: string;
  /** For each phase, the path of its up. */
  ups: string[];
  /** The paths of the files that reverting reads. */
  downs: string[];
  /** What is run before the deploy, if there is one, and after it. */
  apply: { note: string; commands: string[] }[];
  revert: { note: string; commands: string[] };
  /** What the commands need besides the migration. Written once, and then left as it is. */
  tools: TextFile[];
}

/** A folder of migrations, and the repository around it. */
export interface Site {
  /** The folder's path, from as far out as is known. */
  location: string;
  /** With paths within the folder. A long file may be cut short. */
  files: readonly TextFile[];
  /** The repository's other files that tell of its stack, the nearest first. */
  project: readonly TextFile[];
  /** What was known before, where `files` are only those that are being added. */
  earlier?: Facts;
}

/** What menus and `--help` show of a framework. */
export interface FrameworkEntry {
  /** Its name after `--framework`. */
  id: string;
  label: string;
  description: string;
  proof: Proof;
  dialects: readonly DialectId[];
  /** Where a repository usually keeps its migrations. */
  home: string;
}

/** One migration tool's way of laying out files. The statements are the plan's, whatever the envelope. */
export interface Framework extends FrameworkEntry {
  /** The folder, within the output folder, that its migrations go into. */
  folder: string;
  /** A file within the folder that each migration adds to, and so writes anew. */
  register?: string;
  survey?: (site: Site) => Facts;
  /** The names of the facts that each new migration changes. */
  moving?: readonly string[];
  /** What the tool cannot do with this migration. An error is a refusal. */
  review?: (migration: Migration, options: FrameworkOptions) => Notice[];
  /** The first phase's up comes first. */
  write: (migration: Migration, options: FrameworkOptions) => TextFile[];
  /** `files` are those that `write` gave for these options. */
  operate: (migration: Migration, files: readonly TextFile[], options: FrameworkOptions) => Operation;
}
