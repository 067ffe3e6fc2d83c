import type { Store } from "@/lib/schema/model";
import { createNamer } from "./namer";

/** A title as part of a file's name: letters and digits of any script, joined by `separator`. */
export function fileStem(title: string, separator = "-", fallback = "design"): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [fallback];
  // Fifty characters fit the 255 bytes that file systems allow, in any script.
  return Array.from(words.join(separator)).slice(0, 50).join("");
}

/** Gives each store a file of its own: the first has `path`, and the others add their names to it. */
export function storePaths(stores: readonly Store[], path: string): (store: Store) => string {
  const dot = path.indexOf(".", path.lastIndexOf("/"));
  const freeName = createNamer();
  const stemOf = ({ name }: Store, at: number): string =>
    path.slice(0, dot) + (at ? `-${fileStem(name, "-", "store")}` : "");
  const paths = new Map(stores.map((store, at) => [store.id, freeName(stemOf(store, at), path.slice(dot))]));
  return ({ id }) => paths.get(id) ?? path;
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
