import type { TextFile } from "@/lib/schema/outcome";
import type { Migration } from "../migration";

export interface FrameworkOptions {
  /** The migration's name in the user's words. */
  name: string;
  time: Date;
  /** The paths that are in the output folder already, so that the new files sort after them. */
  existing?: readonly string[];
}

/** One migration tool's way of laying out files. The statements are the plan's, whatever the envelope. */
export interface Framework {
  /** Its name after `--framework`. */
  id: string;
  label: string;
  description: string;
  /** The folder, within the output folder, that its migrations go into. */
  folder: string;
  write: (migration: Migration, options: FrameworkOptions) => TextFile[];
}
