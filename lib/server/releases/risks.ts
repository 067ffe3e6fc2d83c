import { describeRehearsal } from "@/lib/engines/rehearsal";
import { stepsOf, type Migration } from "@/lib/migrate/migration";
import type { BriefContext } from "@/lib/review/brief/context";
import type { ReleaseContents } from "./contents";

function hazardsOf(migration: Migration | undefined, signer: string | undefined): BriefContext["hazards"] {
  const hazards = (migration ? stepsOf(migration, "up") : []).flatMap((step) => step.hazards);
  const acknowledgement = signer === undefined ? "" : ` Acknowledged by ${signer}.`;
  return (["FAIL", "WARN"] as const).flatMap((level) =>
    hazards
      .filter((hazard) => hazard.level === level)
      .map(({ reason }) => ({ level, message: level === "FAIL" ? reason + acknowledgement : reason })),
  );
}

/** What a release's brief says of its migration. */
export function risksOf(
  { migration, rehearsal, overrideReason }: Pick<ReleaseContents, "migration" | "rehearsal" | "overrideReason">,
  signer: string | undefined,
): Pick<BriefContext, "hazards" | "rehearsal"> {
  return {
    hazards: hazardsOf(migration, signer),
    rehearsal:
      rehearsal && describeRehearsal(rehearsal) + (overrideReason ? ` Released all the same: ${overrideReason}` : ""),
  };
}
