import { inDependencyOrder } from "@/lib/dialects/dependency-order";
import { cached } from "@/lib/schema/lookup";
import type { TextFile } from "@/lib/schema/outcome";
import { inIdOrder, type MigrationFile, type TrackedFolder, type Tracker } from "./history";

/** The strings in a module's `name = ...`, which may have a type, and be a tuple over several lines. */
function assigned(text: string, name: string): string[] {
  const value = new RegExp(`^${name}\\s*(?::[^=\\n]*)?=\\s*([(\\[][^)\\]]*|[^\\n#]*)`, "m").exec(text)?.[1] ?? "";
  return Array.from(value.matchAll(/["']([^"'\n]+)["']/g), ([, id = ""]) => id);
}

const parentsOf = cached(({ text }: TextFile) => assigned(text, "down_revision"));
const needsOf = (file: TextFile): string[] => [...parentsOf(file), ...assigned(file.text, "depends_on")];

function scan(given: readonly TextFile[]): TrackedFolder {
  const revisions = given
    .filter(({ path }) => path.endsWith(".py"))
    .flatMap((file) =>
      assigned(file.text, "revision")
        .slice(0, 1)
        .map((id): MigrationFile => ({ ...file, id })),
    );
  const { files, faults } = inIdOrder(revisions);
  const [known, parents] = [new Set(files.map(({ id }) => id)), new Set(files.flatMap(parentsOf))];
  const heads = [...known].filter((id) => !parents.has(id));
  const orphans = files.flatMap((file) =>
    parentsOf(file).flatMap((parent) =>
      known.has(parent) ? [] : [`${file.path} follows ${parent}, which has no file.`],
    ),
  );
  const isBranchedOnPurpose = files.some(({ text }) => assigned(text, "branch_labels").length > 0);
  const isForked = heads.length > 1 && orphans.length === 0 && !isBranchedOnPurpose;
  const forks = isForked ? [`There are ${heads.length} heads (${heads.join(", ")}). Run alembic merge.`] : [];
  return { files: inDependencyOrder(files, needsOf), faults: [...faults, ...orphans, ...forks] };
}

export const alembic: Tracker = {
  label: "Alembic",
  table: "alembic_version",
  scan,
  // The table holds only the heads, which stand for all that they descend from.
  records: async (rows, files) => {
    const byId = new Map(files.map((file) => [file.id, file]));
    const applied = new Set((await rows<{ version_num: string }>("version_num")).map((row) => row.version_num));
    for (const id of applied) {
      const file = byId.get(id);
      // `depends_on` may name a branch, which is no revision.
      const needs = file ? [...parentsOf(file), ...needsOf(file).filter((need) => byId.has(need))] : [];
      for (const need of needs) applied.add(need);
    }
    return [...applied].map((id) => ({ id }));
  },
  mayRunLate: () => true,
};
