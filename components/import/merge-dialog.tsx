import clsx from "clsx";
import { useMemo, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useDesign, useEditor } from "@/components/editor/editor-context";
import { useStackOffer } from "@/components/stack/stack-offer";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Loading } from "@/components/ui/empty-state";
import { NoticeList } from "@/components/ui/notice-list";
import { findDialect } from "@/lib/dialects/registry";
import type { Import } from "@/lib/formats/import";
import type { ImportMode } from "@/lib/formats/merge/import-into";
import { renameKey } from "@/lib/formats/merge/rename-key";
import { STORE_LABELS } from "@/lib/review/words";
import { primaryStore } from "@/lib/schema/create";
import { changeStack } from "@/lib/schema/edits/stack";
import { DifferenceList } from "./difference-list";
import { Failure } from "./failure";
import { ImportSteps, useReading, type SourceProps } from "./import-dialog";
import { ModeChoice } from "./mode-choice";
import { importPreviewer } from "./read-in-worker";
import { RenameQuestions, type Answers } from "./rename-questions";
import { useAnswer } from "./use-answer";
import { useApplyDifference } from "./use-apply-difference";

const NO_ANSWERS: Answers = new Map();

/** Reads a source into the open design, showing the difference first. */
export function MergeDialog(props: SourceProps): ReactNode {
  const { designStore, apply } = useEditor();
  const applyDifference = useApplyDifference();
  const dialect = useDesign((design) => findDialect(primaryStore(design).kind)?.id);
  const outcome = useReading(props.source, dialect);
  const offer = useStackOffer(props.source.files);
  const file = outcome?.ok ? outcome.value : undefined;

  const [mode, setMode] = useState<ImportMode>("add");
  const [given, setGiven] = useState<{ file?: Import; answers: Answers }>({ answers: NO_ANSWERS });
  const answers = given.file === file ? given.answers : NO_ANSWERS;
  const previewer = useMemo(() => file && importPreviewer(designStore.getState().design, file), [designStore, file]);
  const ask = useMemo(() => {
    const renames = [...answers.values()].flatMap(({ question, renamed }) => (renamed ? [question] : []));
    return previewer && (async () => ({ previewer, outcome: await previewer({ mode, renames }) }));
  }, [previewer, mode, answers]);
  const { value, pending } = useAnswer(ask);
  const previewed = value?.previewer === previewer ? value?.outcome : undefined;
  const preview = previewed?.ok ? previewed.value : undefined;

  const unanswered = preview?.questions.filter((question) => !answers.has(renameKey(question))).length ?? 0;
  const changesNothing = preview?.difference.before === preview?.difference.after;
  const takeStack = (): void => {
    if (offer.stack) apply(changeStack(offer.stack));
    toast.success("Releases are now written for this stack");
    props.onClose();
  };
  const confirm = (
    <>
      {unanswered > 0 && (
        <p className="text-muted order-first mr-auto text-xs">{count(unanswered, "question")} to answer</p>
      )}
      {offer.stack && <Button onClick={takeStack}>Use only the stack</Button>}
      <Button
        look="primary"
        busy={pending}
        disabled={changesNothing || unanswered > 0}
        onClick={() => {
          if (preview) {
            const { before, after } = preview.difference;
            const stack = offer.stack ? { ...before.stack, ...offer.stack } : before.stack;
            applyDifference({ ...preview.difference, after: { ...after, stack } }, "Imported");
          }
          props.onClose();
        }}
      >
        Import
      </Button>
    </>
  );
  return (
    <ImportSteps
      {...props}
      title="Import into this design"
      outcome={outcome}
      confirm={confirm}
      offer={offer}
      confirmStack={
        <Button look="primary" disabled={!offer.stack} onClick={takeStack}>
          Use the stack
        </Button>
      }
    >
      <ModeChoice value={mode} onChange={setMode} />
      {!previewed && <Loading title="Comparing it with the design" />}
      {previewed?.ok === false && <Failure title="This cannot be merged" problems={previewed.problems} />}
      {preview && (
        <div aria-busy={pending} className={clsx("flex flex-col gap-3 transition-opacity", pending && "opacity-60")}>
          {preview.questions.length > 0 && (
            <RenameQuestions
              questions={preview.questions}
              answers={answers}
              onAnswers={(next) => setGiven({ file, answers: next })}
            />
          )}
          {dialect && preview.notices.length > 0 && (
            <div className="flex flex-col gap-1.5">
              <h3 className="text-muted text-xs font-medium">Converted to {STORE_LABELS[dialect]}</h3>
              <NoticeList label="Conversion notices" notices={preview.notices} />
            </div>
          )}
          <DifferenceList changes={preview.changes} />
        </div>
      )}
    </ImportSteps>
  );
}
