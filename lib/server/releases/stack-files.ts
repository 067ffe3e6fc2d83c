import { findExportTarget } from "@/lib/review/targets";
import { some } from "@/lib/review/brief/markdown";
import type { Design } from "@/lib/schema/model";
import type { Notice, TextFile, Writing } from "@/lib/schema/outcome";

/** A release's usual files, and those of the targets that the design's stack adds. */
export async function withChosenTargets(design: Design, usual: Writing): Promise<Writing> {
  const [files, notices] = [[...usual.files], [...usual.notices]];
  const usualPaths = new Set(files.map(({ path }) => path));
  const taken = new Set(usualPaths);
  for (const target of [...new Set(design.stack?.targets)].flatMap((id) => findExportTarget(id) ?? [])) {
    const writing = await target.write(design, {});
    const isCarried = writing.files.length > 0 && writing.files.every(({ path }) => usualPaths.has(path));
    if (isCarried) continue;
    // Two targets may name a file alike.
    const folder = writing.files.some(({ path }) => taken.has(path)) ? `${target.id}/` : "";
    for (const { path, text } of writing.files) {
      taken.add(folder + path);
      files.push({ path: folder + path, text });
    }
    notices.push(...writing.notices.map((notice) => ({ ...notice, message: `${target.label}: ${notice.message}` })));
  }
  return { files, notices };
}

/** Unpacking the zip over the repository would overwrite these. */
export function replacements(files: readonly TextFile[], existing: readonly string[]): Notice[] {
  const known = new Set(existing);
  const paths = files.map(({ path }) => path).filter((path) => known.has(path));
  const message = `The repository already has ${some(paths, 20)}. Compare before you unpack the zip over it.`;
  return paths.length > 0 ? [{ level: "warning", message }] : [];
}
