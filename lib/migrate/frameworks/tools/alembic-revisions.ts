import { cached } from "@/lib/schema/lookup";
import type { TextFile } from "@/lib/schema/outcome";

type Revision = TextFile & { id: string };

/** The strings in a module's `name = ...`, which may have a type, and be a tuple over several lines. */
export function assigned(text: string, name: string): string[] {
  const value = new RegExp(`^${name}\\s*(?::[^=\\n]*)?=\\s*([(\\[][^)\\]]*|[^\\n#]*)`, "m").exec(text)?.[1] ?? "";
  return Array.from(value.matchAll(/["']([^"'\n]+)["']/g), ([, id = ""]) => id);
}

export const parentsOf = cached(({ text }: TextFile) => assigned(text, "down_revision"));

export function revisionsIn(files: readonly TextFile[]): Revision[] {
  return files.flatMap((file) => {
    const [id] = file.path.endsWith(".py") ? assigned(file.text, "revision") : [];
    return id === undefined ? [] : [{ ...file, id }];
  });
}

export function headsOf(revisions: readonly Revision[]): Revision[] {
  const parents = new Set(revisions.flatMap(parentsOf));
  return revisions.filter(({ id }) => !parents.has(id));
}
