import { Check, Download, Lock } from "lucide-react";
import { useCallback, type ReactNode } from "react";
import { getRelease } from "@/app/actions/releases";
import { useEditor } from "@/components/editor/editor-context";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Loading } from "@/components/ui/empty-state";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { TimeAgo } from "@/components/ui/time-ago";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import { fileStem } from "@/lib/formats/file-names";
import { type Risk, riskId } from "@/lib/server/releases/contents";
import { downloadZip } from "./download-files";
import { ReleaseLayout } from "./release-layout";
import { RehearsalCallout, ReleaseSections } from "./release-sections";
import { Rollback } from "./rollback";

export function StoredRelease({ number }: { number: number }): ReactNode {
  const { designId, designStore } = useEditor();
  const outcome = useServerAnswer(useCallback(() => getRelease(designId, number), [designId, number]));
  if (!outcome?.ok) {
    return (
      <ReleaseLayout>
        {outcome ? (
          <div className="m-auto">
            <ProblemCallout title={`Release ${number} could not be opened`} problems={outcome.problems} />
          </div>
        ) : (
          <Loading title={`Opening release ${number}`} />
        )}
      </ReleaseLayout>
    );
  }

  const { title, who, at, contents } = outcome.value;
  const accepted = new Set(contents.acknowledged?.map(riskId));
  const acceptanceOf = (risk: Risk): ReactNode =>
    accepted.has(riskId(risk)) && (
      <p className="flex items-center gap-1 font-medium">
        <Check className="size-3.5 shrink-0" />
        Accepted by {who}
      </p>
    );
  const aside = (
    <>
      <div className="flex flex-col gap-3 border-b px-4 py-3">
        <div>
          <div className="flex items-center justify-between">
            <h2 className="text-base font-semibold">Release {number}</h2>
            <Badge tone="success">
              <Lock className="size-3" />
              Signed
            </Badge>
          </div>
          <p className="text-muted mt-0.5 wrap-anywhere">
            {title} · signed by {who} <TimeAgo iso={at} />
          </p>
        </div>
        <Button
          look="primary"
          icon={Download}
          onClick={() =>
            downloadZip(`${fileStem(designStore.getState().design.name)}-release-${number}`, contents.files)
          }
        >
          Download zip
        </Button>
      </div>
      <div tabIndex={0} className="overflow-y-auto -outline-offset-2">
        <ReleaseSections contents={contents} acceptanceOf={acceptanceOf}>
          {contents.rehearsal && <RehearsalCallout report={contents.rehearsal} />}
          {contents.overrideReason && (
            <Callout tone="warning" title="Released all the same">
              {contents.overrideReason}
            </Callout>
          )}
        </ReleaseSections>
        <Rollback key={number} number={number} />
      </div>
    </>
  );
  return <ReleaseLayout files={contents.files} aside={aside} />;
}
