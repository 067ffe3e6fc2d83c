import { useCallback, type ReactNode } from "react";
import { exportDraft } from "@/app/actions/releases";
import { useEditor, useView } from "@/components/editor/editor-context";
import { FileView } from "@/components/release/file-view";
import { Loading } from "@/components/ui/empty-state";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import type { BriefChoice } from "./brief-options";

/** One feature's part of the brief of the release on screen, signed or still to be. */
export function FeatureBrief({ feature }: Required<Pick<BriefChoice, "feature">>): ReactNode {
  const { designId } = useEditor();
  const release = useView((view) => (typeof view.release === "number" ? view.release : undefined));
  const outcome = useServerAnswer(
    useCallback(() => exportDraft(designId, { target: "brief", feature, release }), [designId, feature, release]),
  );
  if (!outcome) return <Loading title="Writing the feature's brief" />;
  if (outcome.ok) return outcome.value.files.map((file) => <FileView key={file.path} file={file} feature={feature} />);
  return (
    <div className="m-auto">
      <ProblemCallout title="The feature's brief could not be written" problems={outcome.problems} />
    </div>
  );
}
