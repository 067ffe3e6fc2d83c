// Which framework `migrate` writes for, and into which folder.
import { existsSync, lstatSync, readdirSync } from "node:fs";
import path from "node:path";
import { within } from "@/lib/migrate/frameworks/folder";
import type { Framework, FrameworkOptions } from "@/lib/migrate/frameworks/framework";
import { findFramework } from "@/lib/migrate/frameworks/registry";
import { continuing } from "@/lib/migrate/stack/continue";
import { findFolder } from "@/lib/migrate/stack/detect";
import { manifestsOf, readFolder } from "@/lib/migrate/stack/folders";
import type { Repository } from "@/lib/migrate/stack/repository";
import type { Stack } from "@/lib/schema/model";
import type { TextFile } from "@/lib/schema/outcome";
import { writeOutput } from "./output";
import { fileRefusal, printError, Refusal, valueOrRefuse } from "./report";
import { readRepository } from "./repository";

export interface PlaceOptions {
  out: string;
  framework: string;
  folder?: string;
}

export interface Place extends Pick<FrameworkOptions, "folder" | "existing" | "facts"> {
  framework: Framework;
}

function pathsIn(out: string, folder: string): string[] {
  try {
    return readdirSync(path.join(out, folder)).map((name) => within(folder, name));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw fileRefusal("read", out, error);
  }
}

/** `sql` and `prisma` have a fixed place, unless the output folder is itself Prisma's. */
function fixedPlace(framework: Framework, { out, folder: given }: PlaceOptions): Place {
  const isPrismas = framework.id === "prisma" && existsSync(path.join(out, "migration_lock.toml"));
  const folder = given ?? (isPrismas ? "" : framework.folder);
  return { framework, folder, existing: [folder, within(folder, "scripts")].flatMap((it) => pathsIn(out, it)) };
}

/** For a framework's first migration. The output folder may be a project's root, or the very folder that it goes into. */
function firstFolder({ folder, home }: Framework, repository: Repository): string {
  if (manifestsOf(repository).some((manifest) => !manifest.path.includes("/"))) return home;
  return repository.location.endsWith(`/${folder}`) ? "" : folder;
}

/** `remembered` is what the later design has chosen, which `auto` falls back on. */
export function findPlace(options: PlaceOptions, remembered: Stack = {}): Place {
  const { out, folder: given } = options;
  const named = findFramework(options.framework);
  if (named?.id === "sql" || named?.id === "prisma") return fixedPlace(named, options);

  const repository = existsSync(out)
    ? readRepository(out, given)
    : { location: path.resolve(out).split(path.sep).join("/"), paths: [], files: [] };
  const found = valueOrRefuse(findFolder(repository, { framework: named?.id, path: given }));
  const framework = named ?? findFramework(found?.framework ?? remembered.framework ?? "");
  if (!framework) {
    throw new Refusal([{ file: out, message: "No migration tool was found here. Name one with --framework." }]);
  }
  const kept = !named && remembered.folder?.framework === framework.id ? remembered.folder.path : undefined;
  const folder = readFolder(repository, framework, given ?? found?.path ?? kept ?? firstFolder(framework, repository));
  if (found) {
    const where = path.join(out, folder.path);
    printError(
      `${found.migrations.length > 0 ? "Continuing" : "Starting"} the ${framework.label} migrations in ${where}.`,
    );
  }
  return { framework, ...continuing(folder) };
}

/** Only the tool's register is ever replaced, and that is said. */
export function writeInPlace(out: string, { framework, folder = "" }: Place, files: readonly TextFile[]): string[] {
  const isThere = (name: string): boolean => {
    try {
      return !!lstatSync(path.join(out, name), { throwIfNoEntry: false });
    } catch (error) {
      throw fileRefusal("write", out, error);
    }
  };
  const register = framework.register && within(folder, framework.register);
  const clashes = files.filter((file) => file.path !== register && isThere(file.path));
  if (clashes.length > 0) {
    const message = "This file exists, so nothing was written. Move it, or choose another --name.";
    throw new Refusal(clashes.map((file) => ({ file: path.join(out, file.path), message })));
  }
  const force = !!register && isThere(register);
  const written = writeOutput(out, files, { force });
  if (force) printError(`Added to ${path.join(out, register)}.`);
  return written;
}
