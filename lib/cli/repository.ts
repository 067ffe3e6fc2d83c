import { closeSync, type Dirent, openSync, readdirSync, readSync, statSync } from "node:fs";
import path from "node:path";
import { within } from "@/lib/migrate/frameworks/folder";
import {
  bytesToRead,
  isForeignFolder,
  MOST_FILES,
  type Repository,
  textOf,
  TOO_MANY_FILES,
} from "@/lib/migrate/stack/repository";
import type { TextFile } from "@/lib/schema/outcome";
import { fileRefusal, Refusal, reportNotices } from "./report";

function listing(root: string, folder: string): Dirent[] {
  try {
    return readdirSync(path.join(root, folder), { withFileTypes: true });
  } catch (error) {
    const refusal = fileRefusal("read", path.join(root, folder), error);
    if (folder === "") throw refusal;
    // A database's data folder, for one, belongs to another user.
    reportNotices(refusal.problems.map((problem) => ({ ...problem, level: "warning" })));
    return [];
  }
}

function beginningOf(root: string, name: string, most: number): TextFile[] {
  const file = path.join(root, name);
  try {
    const found = statSync(file, { throwIfNoEntry: false });
    if (!found?.isFile()) return [];
    const [bytes, descriptor] = [Buffer.alloc(Math.min(most, found.size)), openSync(file, "r")];
    try {
      return [textOf(name, bytes.subarray(0, readSync(descriptor, bytes)))];
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileRefusal("read", file, error);
  }
}

/** Links to folders are not followed, since they can form a loop, unless they lead to the `wanted` folder. */
export function readRepository(root: string, wanted?: string): Repository {
  const paths: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    for (const entry of listing(root, folder)) {
      const name = within(folder, entry.name);
      if ((wanted && `${wanted}/`.startsWith(`${name}/`)) || (entry.isDirectory() && !isForeignFolder(entry.name)))
        folders.push(name);
      else if (!entry.isDirectory()) paths.push(name);
    }
    if (paths.length > MOST_FILES) throw new Refusal([{ file: root, message: TOO_MANY_FILES }]);
  }
  const location = path.resolve(root).split(path.sep).join("/");
  const files = paths.sort().flatMap((name) => {
    const most = bytesToRead(within(path.basename(location), name));
    return most > 0 ? beginningOf(root, name, most) : [];
  });
  return { location, paths, files };
}
