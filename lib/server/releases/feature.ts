import type { Feature } from "@/lib/review/brief/feature";
import { lookupOf } from "@/lib/schema/lookup";
import { fail, succeed, type Outcome, type Writing } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { offThread } from "../off-thread";
import { risksOf } from "./risks";
import { readRelease, releasedDesign } from "./stored";

/** One feature's part of a signed brief, from the design that the release froze. */
export async function releasedFeature(
  caller: DesignCaller,
  number: number,
  feature: Feature,
): Promise<Outcome<Writing>> {
  const release = await readRelease(caller, number);
  if (!release.ok) return release;
  const design = await releasedDesign(caller, number);
  if (!design.ok) return design;
  if (!feature.tableIds.some((id) => lookupOf(design.value).table(id)))
    return fail({ message: `None of the feature's tables is in release ${number}.` });
  const { who, at, contents } = release.value;
  const brief = await offThread(caller, "writeBrief", design.value, {
    feature,
    releaseNumber: number,
    signer: { who, at },
    signedBrief: contents.files[0]?.text,
    notices: contents.notices,
    ...risksOf(contents, who),
  });
  return succeed({ files: [brief], notices: [] });
}
