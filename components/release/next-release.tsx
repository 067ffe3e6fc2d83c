import { PackageCheck } from "lucide-react";
import { useCallback, useMemo, useState, type ReactNode } from "react";
import { previewRelease } from "@/app/actions/releases";
import { useDesign, useEditor, useMay } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { EmptyState, Loading } from "@/components/ui/empty-state";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import { NextStepButton } from "@/components/wizard/next-step-button";
import { useReview } from "@/components/wizard/review-context";
import { StageList } from "@/components/wizard/stage-list";
import { fingerprintOf } from "@/lib/review/fingerprint";
import { signingFingerprint } from "@/lib/review/subjects";
import type { ReleaseRequest } from "@/lib/server/releases/candidate";
import type { ReleaseContents } from "@/lib/server/releases/contents";
import { type MigrationChoices, MigrationOptions } from "./migration-options";
import { ReleaseLayout } from "./release-layout";
import { SignOffPanel } from "./sign-off-panel";

function SignOff({ number, fingerprint }: Pick<ReleaseRequest, "number" | "fingerprint">): ReactNode {
  const { designId, connection, viewStore } = useEditor();
  const maySign = useMay("review");
  const [choices, setChoices] = useState<MigrationChoices>({ using: {} });
  const choose = (change: Partial<MigrationChoices>): void => setChoices({ ...choices, ...change });
  const chosen = useDesign((design) => design.stack);
  const stack = useMemo(() => fingerprintOf(chosen), [chosen]);
  const request = useMemo(() => ({ number, fingerprint, stack, ...choices }), [number, fingerprint, stack, choices]);
  const preview = useServerAnswer(
    useCallback(async () => {
      await connection.whenSaved();
      return previewRelease(designId, request);
    }, [connection, designId, request]),
  );
  // While a choice is worked out, or if it is refused, the last plan stays, and with it all that has been entered.
  const [shown, setShown] = useState<{ request: ReleaseRequest; contents: ReleaseContents }>();
  if (preview?.ok && preview.value !== shown?.contents) setShown({ request, contents: preview.value });
  if (shown?.request.number === number && shown.request.fingerprint === fingerprint) {
    const refusal = preview?.ok === false ? preview.problems : undefined;
    return (
      <ReleaseLayout
        files={shown.contents.files}
        aside={maySign && <SignOffPanel request={request} planned={shown} refusal={refusal} onChoose={choose} />}
      />
    );
  }
  return (
    <ReleaseLayout>
      {preview?.ok === false ? (
        <div className="m-auto flex max-w-lg flex-col gap-3 p-6">
          <ProblemCallout title="This design cannot be released yet" problems={preview.problems} />
          {maySign && <MigrationOptions choices={choices} canBeOnline={!!choices.online} onChoose={choose} />}
          {Object.keys(choices.using).length > 0 && (
            <Button onClick={() => choose({ using: {} })}>Clear the values for existing rows</Button>
          )}
          <Button onClick={() => viewStore.getState().showStage()}>Back to the design</Button>
        </div>
      ) : (
        <Loading title="Writing the brief and the files" />
      )}
    </ReleaseLayout>
  );
}

export function NextRelease(): ReactNode {
  const { viewStore } = useEditor();
  const { design, status, releases, loaded } = useReview();
  const fingerprint = useMemo(() => signingFingerprint(design), [design]);
  const [latest] = releases;
  if (loaded && status.readyToSign && fingerprint !== latest?.fingerprint) {
    return <SignOff number={(latest?.number ?? 0) + 1} fingerprint={fingerprint} />;
  }

  const back = <Button onClick={() => viewStore.getState().showStage()}>Back to the design</Button>;
  return (
    <ReleaseLayout>
      {!loaded ? (
        <Loading title="Loading the approvals" />
      ) : fingerprint === latest?.fingerprint ? (
        <EmptyState
          icon={PackageCheck}
          title={`Nothing has changed since release ${latest.number}`}
          actions={
            <>
              <Button look="primary" onClick={() => viewStore.setState({ release: latest.number })}>
                Open release {latest.number}
              </Button>
              {back}
            </>
          }
        >
          The next change to the design starts the next release.
        </EmptyState>
      ) : (
        <div className="m-auto flex w-full max-w-lg flex-col gap-4 p-6">
          <div>
            <h2 className="text-lg font-semibold">Approve all four steps to release</h2>
            <p className="text-muted mt-0.5">
              The brief is then shown here for sign-off. A draft can be exported at any time.
            </p>
          </div>
          <StageList />
          <NextStepButton />
        </div>
      )}
    </ReleaseLayout>
  );
}
