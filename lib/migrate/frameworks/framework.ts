import type { Proof } from "@/lib/formats/proof";
import type { TextFile } from "@/lib/schema/outcome";
import type { Migration } from "../migration";

export interface FrameworkOptions {
  /** The migration's name in the user's words. */
  name: string;
  time: Date;
  /** The paths that are in the output folder already, so that the new files sort after them. */
  existing?: readonly string[];
}

/** How the files that a framework has written are run. Commands are for a POSIX shell, in the output folder. */
export interface Operation {
  guidePath: string;
  /** For each phase, the path of its up. */
  ups: string[];
  /** What is run before the deploy, if there is one, and after it. */
  apply: { note: string; commands: string[] }[];
  revert: { note: string; commands: string[] };
  /** What the commands need besides the migration. Written once, and then left as it is. */
  tools: TextFile[];
}

/** One migration tool's way of laying out files. The statements are the plan's, whatever the envelope. */
export interface Framework {
  /** Its name after `--framework`. */
  id: string;
  label: string;
  description: string;
  proof?: Proof;
  /** The folder, within the output folder, that its migrations go into. */
  folder: string;
  write: (migration: Migration, options: FrameworkOptions) => TextFile[];
  /** `files` are those that `write` gave. */
  operate: (migration: Migration, files: readonly TextFile[]) => Operation;
}
