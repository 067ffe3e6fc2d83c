import { shellWord } from "@/lib/dialects/ddl/migrate/renderer";

/** The path of something in a folder. The empty folder is the one that paths start from. */
export function within(folder: string, entry: string): string {
  return folder && entry ? `${folder}/${entry}` : folder || entry;
}

/** Those of the paths that lie in the folder, as paths within it. */
export function entriesIn(folder: string, paths: readonly string[] = []): string[] {
  return paths.flatMap((path) => (!folder ? path : path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []));
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

/** A path or a name as one word of a shell command. */
export function pathWord(path: string): string {
  return /^[\p{L}\p{M}\p{N}_./-]+$/u.test(path) ? path : shellWord(path);
}
