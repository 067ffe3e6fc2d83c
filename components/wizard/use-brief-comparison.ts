import { useMemo } from "react";
import { exportDraft, getRelease } from "@/app/actions/releases";
import { useEditor, useView } from "@/components/editor/editor-context";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import { compareBriefs } from "@/lib/review/brief/compare";
import { fail, succeed, type Outcome, type TextFile } from "@/lib/schema/outcome";
import type { BriefChoice } from "./brief-options";
import { useReview } from "./review-context";

interface Comparison {
  /** The release before this brief, if it is a brief and there is one. */
  earlier?: number;
  /** Nothing until it is wanted and has arrived. */
  changes?: Outcome<string>;
}

async function briefOf(designId: string, release: number, feature: BriefChoice["feature"]): Promise<Outcome<string>> {
  const answer = feature ? await exportDraft(designId, { feature, release }) : await getRelease(designId, release);
  if (!answer.ok) return answer;
  const [brief] = ("contents" in answer.value ? answer.value.contents : answer.value).files;
  return brief ? succeed(brief.text) : fail({ message: `There is no brief in release ${release}.` });
}

/** A feature's brief is compared with the same tables' part of the earlier one. */
export function useBriefComparison(
  { path, text }: TextFile,
  wanted: boolean,
  feature?: BriefChoice["feature"],
): Comparison {
  const { designId } = useEditor();
  const { releases } = useReview();
  const shown = useView((view) => view.release);
  // A draft can be exported over a stored release's page, so the brief itself says whether it is that release's.
  const own = typeof shown === "number" && /^> \*\*Release/m.test(text) ? shown : Infinity;
  const earlier = feature || path === "prd/DDL.md" ? releases.find(({ number }) => number < own)?.number : undefined;
  const before = useServerAnswer(
    useMemo(
      () => (wanted && earlier ? () => briefOf(designId, earlier, feature) : undefined),
      [wanted, earlier, designId, feature],
    ),
  );
  const changes = useMemo(
    () => (before?.ok ? succeed(compareBriefs(before.value, text, `release ${earlier}`)) : before),
    [before, earlier, text],
  );
  return { earlier, changes };
}
