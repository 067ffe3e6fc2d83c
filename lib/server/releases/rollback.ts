import { findFramework } from "@/lib/migrate/frameworks/registry";
import { planRollback, type Reverted, type RollbackPlan } from "@/lib/migrate/operate/rollback";
import { primaryStore } from "@/lib/schema/create";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { DEFAULT_FRAMEWORK } from "./contents";
import { listReleases, readRelease, releasedDesign } from "./stored";

/** Made of the downs that were signed, so it runs nothing that a release does not hold. */
export async function rollbackTo(caller: DesignCaller, target: number): Promise<Outcome<RollbackPlan>> {
  const numbers = (await listReleases(caller)).map(({ number }) => number);
  if (!numbers.includes(target)) return fail({ message: `This design has no release ${target}.` });
  if (numbers[0] === target) return fail({ message: `Release ${target} is the latest.` });
  const design = await releasedDesign(caller, target);
  if (!design.ok) return design;
  const reverted: Reverted[] = [];
  for (const number of numbers.filter((later) => later > target)) {
    const release = await readRelease(caller, number);
    if (!release.ok) return release;
    const { migration, files, operation, framework: id = DEFAULT_FRAMEWORK } = release.value.contents;
    const framework = findFramework(id);
    if (!migration || !framework) continue;
    if (migration.dialect !== primaryStore(design.value).kind) {
      return fail({
        message: `Release ${number} is for another engine than release ${target}, and no down leads from the one to the other.`,
      });
    }
    reverted.push({ number, title: release.value.title, migration, framework, files, operation });
  }
  if (reverted.length === 0)
    return fail({ message: `No release after ${target} has a migration, so there is nothing to revert.` });
  return succeed(planRollback(target, reverted));
}
