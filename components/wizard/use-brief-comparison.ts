import { useMemo } from "react";
import { getRelease } from "@/app/actions/releases";
import { useEditor, useView } from "@/components/editor/editor-context";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import { compareBriefs } from "@/lib/review/brief/compare";
import { fail, succeed, type Outcome, type TextFile } from "@/lib/schema/outcome";
import { useReview } from "./review-context";

interface Comparison {
  /** The release before this brief, if it is a whole design's brief and there is one. */
  earlier?: number;
  /** Nothing until it is wanted and has arrived. */
  changes?: Outcome<string>;
}

export function useBriefComparison({ path, text }: TextFile, wanted: boolean): Comparison {
  const { designId } = useEditor();
  const { releases } = useReview();
  const shown = useView((view) => view.release);
  // A draft can be exported over a stored release's page, so the brief itself says whether it is that release's.
  const own = typeof shown === "number" && /^> \*\*Release/m.test(text) ? shown : Infinity;
  const earlier = path === "prd/DDL.md" ? releases.find(({ number }) => number < own)?.number : undefined;
  const release = useServerAnswer(
    useMemo(() => (wanted && earlier ? () => getRelease(designId, earlier) : undefined), [wanted, earlier, designId]),
  );
  const changes = useMemo(() => {
    if (!release?.ok) return release;
    const brief = release.value.contents.files.find((file) => file.path === path);
    const name = `release ${release.value.number}`;
    return brief ? succeed(compareBriefs(brief.text, text, name)) : fail({ message: `There is no brief in ${name}.` });
  }, [release, path, text]);
  return { earlier, changes };
}
