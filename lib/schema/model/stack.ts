import { z } from "zod";
import { isInnerFolder } from "../inner-folder";

/** A repository's migrations, as much of them as it takes to write the next. */
const migrationFolderSchema = z.strictObject({
  /** The id of the framework that they are written for. */
  framework: z.string(),
  /** From the repository's root, which is the empty path. */
  path: z.string().refine(isInnerFolder, "A folder's path stays inside the repository."),
  /** The paths of its files, within it. */
  entries: z.array(z.string()),
  /** What the files say beyond their names, such as Alembic's head. */
  facts: z.record(z.string(), z.string()),
});
export type MigrationFolder = z.infer<typeof migrationFolderSchema>;

/** The repository that releases go into. Like the layout, it is no part of what is approved. */
export const stackSchema = z.strictObject({
  framework: z.string().optional(),
  /** It counts only while its framework is the chosen one. */
  folder: migrationFolderSchema.optional(),
  /** The ids of the export targets that a release carries besides its usual files. */
  targets: z.array(z.string()).optional(),
  /** The repository's files that stand where a release may put one. */
  occupied: z.array(z.string()).optional(),
});
export type Stack = z.infer<typeof stackSchema>;
