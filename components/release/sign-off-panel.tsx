import { PenLine } from "lucide-react";
import { useState, useTransition, type ReactNode } from "react";
import { signRelease } from "@/app/actions/releases";
import { useEditor, useMay } from "@/components/editor/editor-context";
import { SigningAs } from "@/components/team/signing-as";
import { Button } from "@/components/ui/button";
import { tellServer } from "@/components/ui/call-server";
import { count } from "@/components/ui/count";
import { Checkbox, ParsedField, TextField } from "@/components/ui/field";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { useReview } from "@/components/wizard/review-context";
import { ONLINE_DIALECTS, stepsOf, type MigrationStep } from "@/lib/migrate/migration";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import type { Problem } from "@/lib/schema/outcome";
import { defaultTitle, type ReleaseContents, type Risk, riskId, risksOf } from "@/lib/server/releases/contents";
import type { ReleaseRequest } from "@/lib/server/releases/candidate";
import { type MigrationChoices, MigrationOptions } from "./migration-options";
import { RehearsalStages } from "./rehearsal-stages";
import { RehearsalCallout, ReleaseSections } from "./release-sections";
import { useRehearsal } from "./use-rehearsal";

interface SignOffPanelProps {
  /** With the latest choices. */
  request: ReleaseRequest;
  /** The last request that could be planned, and its plan. */
  planned: { request: ReleaseRequest; contents: ReleaseContents };
  /** Why the latest choices cannot be planned. */
  refusal: Problem[] | undefined;
  onChoose: (change: Partial<MigrationChoices>) => void;
}

const columnsOf = ({ columnIds, objectId }: MigrationStep): Id[] => columnIds ?? [objectId];

export function SignOffPanel({ request, planned, refusal, onChoose }: SignOffPanelProps): ReactNode {
  const { contents } = planned;
  const { designId, viewStore } = useEditor();
  const { design, refresh } = useReview();
  const [title, setTitle] = useState("");
  const [acknowledged, setAcknowledged] = useState<string[]>([]);
  const [overrideReason, setOverrideReason] = useState("");
  const [signing, startSigning] = useTransition();
  const { stage, report, problems, retry } = useRehearsal(contents.migration && planned.request);
  const mayOverride = useMay("manage");

  const steps = contents.migration ? stepsOf(contents.migration, "up") : [];
  const unacknowledged = risksOf(contents.migration).filter((risk) => !acknowledged.includes(riskId(risk))).length;
  const hasFailed = report?.status === "failed";
  const obstacle = [
    planned.request !== request && (refusal ? "Change that choice first." : "Planning the migration."),
    contents.migration && !report && "The rehearsal has to finish first.",
    hasFailed && !mayOverride && "Mend the design, or ask an owner to release it all the same.",
    unacknowledged > 0 && `Accept ${count(unacknowledged, "risk")} first.`,
    hasFailed && !overrideReason.trim() && "Mend the design, or give a reason to release it all the same.",
  ].find(Boolean);

  const sign = async (): Promise<void> => {
    const signed = await tellServer(() => signRelease(designId, { ...request, title, acknowledged, overrideReason }));
    if (signed.ok) viewStore.setState({ release: signed.value, stage: undefined });
    await refresh();
  };
  const valueField = (step: MigrationStep, columnId: Id): ReactNode => {
    const column = lookupOf(design).column(columnId);
    // Once it has an expression a column's steps carry no risk, so its field stays with the first of them.
    const isAsked =
      columnId in request.using
        ? steps.find((other) => columnsOf(other).includes(columnId)) === step
        : step.hazards.some(({ risksRows }) => risksRows);
    if (!column || !isAsked) return null;
    const setUsing = (sql: string): undefined => {
      const others = Object.entries(request.using).filter(([otherId]) => otherId !== columnId);
      onChoose({ using: Object.fromEntries(sql ? [...others, [columnId, sql]] : others) });
    };
    return (
      <ParsedField
        key={columnId}
        label={`Value of ${column.name} in existing rows, in SQL`}
        placeholder="lower(name)"
        value={request.using[columnId] ?? ""}
        onCommit={setUsing}
      />
    );
  };
  const questionsFor = (step: MigrationStep): ReactNode =>
    columnsOf(step).map((columnId) => valueField(step, columnId));
  const acceptanceOf = (risk: Risk): ReactNode => {
    const id = riskId(risk);
    return (
      <Checkbox
        checked={acknowledged.includes(id)}
        onChange={(on) => setAcknowledged(on ? [...acknowledged, id] : acknowledged.filter((other) => other !== id))}
      >
        I accept this risk<span className="sr-only">: {risk.reason}</span>
      </Checkbox>
    );
  };

  return (
    <>
      <div className="border-b px-4 py-3">
        <h2 className="text-base font-semibold">Sign off release {request.number}</h2>
        <p className="text-muted mt-0.5">Signing freezes the design and these files.</p>
      </div>
      <div tabIndex={0} className="flex-1 overflow-y-auto -outline-offset-2">
        <ReleaseSections
          contents={{ ...contents, rehearsal: report }}
          questionsFor={questionsFor}
          acceptanceOf={acceptanceOf}
        >
          <MigrationOptions
            choices={request}
            canBeOnline={
              request.number > 1 && !!contents.migration && ONLINE_DIALECTS.includes(contents.migration.dialect)
            }
            onChoose={onChoose}
          />
          {problems && (
            <>
              <ProblemCallout title="The rehearsal did not run" problems={problems} />
              <Button onClick={retry}>Rehearse again</Button>
            </>
          )}
          {report ? <RehearsalCallout report={report} /> : !problems && <RehearsalStages stage={stage} />}
          {hasFailed && mayOverride && (
            <TextField
              label="Reason to release it all the same"
              multiline
              value={overrideReason}
              onChange={setOverrideReason}
            />
          )}
        </ReleaseSections>
      </div>
      <footer className="flex flex-col gap-2.5 border-t px-4 py-3">
        {refusal && <ProblemCallout title="This cannot be planned" problems={refusal} />}
        <TextField label="Title" placeholder={defaultTitle(request.number)} value={title} onChange={setTitle} />
        <Button look="primary" icon={PenLine} busy={signing} disabled={!!obstacle} onClick={() => startSigning(sign)}>
          Sign and release
        </Button>
        {obstacle && <p className="text-muted text-center text-xs">{obstacle}</p>}
        <SigningAs />
      </footer>
    </>
  );
}
