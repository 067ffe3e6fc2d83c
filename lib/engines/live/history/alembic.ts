import { inDependencyOrder } from "@/lib/dialects/dependency-order";
import { assigned, headsOf, parentsOf, revisionsIn } from "@/lib/migrate/frameworks/tools/alembic-revisions";
import type { TextFile } from "@/lib/schema/outcome";
import { inIdOrder, type TrackedFolder, type Tracker } from "./history";

const needsOf = (file: TextFile): string[] => [...parentsOf(file), ...assigned(file.text, "depends_on")];

function scan(given: readonly TextFile[]): TrackedFolder {
  const { files, faults } = inIdOrder(revisionsIn(given));
  const known = new Set(files.map(({ id }) => id));
  const heads = [...new Set(headsOf(files).map(({ id }) => id))];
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
