/** A title as part of a file's name: letters and digits of any script, joined by `separator`. */
export function fileStem(title: string, separator = "-", fallback = "design"): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [fallback];
  // Fifty characters fit the 255 bytes that file systems allow, in any script.
  return Array.from(words.join(separator)).slice(0, 50).join("");
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The one file's path, or the deepest folder that holds all of the files. */
export function commonPath(paths: readonly string[]): string {
  const [first = [], ...rest] = paths.map((path) => path.split("/"));
  const differs = first.findIndex((step, at) => rest.some((steps) => steps[at] !== step));
  return (differs === -1 ? first : first.slice(0, differs)).join("/");
}
