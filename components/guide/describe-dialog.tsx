import { Sparkles } from "lucide-react";
import { useCallback, useEffect, useState, useTransition, type ReactNode } from "react";
import { draftWithModel, getLanguageModel } from "@/app/actions/drafting";
import { Button } from "@/components/ui/button";
import { askServer } from "@/components/ui/call-server";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { NoticeList } from "@/components/ui/notice-list";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import { choicesFor, chosenProposal, type Choices } from "@/lib/review/drafting/choosing";
import { DRAFT_LIMITS } from "@/lib/review/drafting/limits";
import type { Draft, Proposal } from "@/lib/review/drafting/proposal";
import type { Design } from "@/lib/schema/model";
import type { Notice, Outcome, Problem, TextFile } from "@/lib/schema/outcome";
import type { ModelRequest } from "@/lib/server/model-drafting";
import { draftInWorker } from "./draft-in-worker";
import { ProposalView } from "./proposal-view";
import { readRequirementFiles, useCapturedDrops } from "./requirement-files";
import { RequirementsForm } from "./requirements-form";
import { RevisionForm } from "./revision-form";

const PASTED = "pasted requirements";

/** A stray click closes the dialog, and must not cost what was typed. */
const unfinished = { text: "" };

export interface Described {
  proposal: Proposal;
  /** For the brief. */
  source: string;
  name: string;
  scope: string;
}

interface DescribeDialogProps {
  /** The open design. Without one, the candidates make a new design. */
  design?: Design;
  /** Files that were dropped before it opened. */
  dropped?: readonly File[];
  onAccept: (described: Described) => Promise<void> | void;
  onClose: () => void;
}

function tally({ entities, relations }: Proposal): string {
  const fields = entities.reduce((sum, entity) => sum + entity.fields.length, 0);
  return [count(entities.length, "entity"), count(fields, "field"), count(relations.length, "relation")].join(" · ");
}

export function DescribeDialog({ design, dropped, onAccept, onClose }: DescribeDialogProps): ReactNode {
  const [about, setAbout] = useState({ name: "", scope: "" });
  const [text, setText] = useState(() => unfinished.text);
  useEffect(() => void Object.assign(unfinished, { text }), [text]);
  const [files, setFiles] = useState<readonly TextFile[]>([]);
  const [problems, setProblems] = useState<readonly Problem[]>([]);
  const [draft, setDraft] = useState<{ choices: Choices; notices: Notice[]; byModel: boolean }>();
  const [working, setWorking] = useState<"rules" | "model">();
  const [accepting, startAccepting] = useTransition();
  const configured = useServerAnswer(getLanguageModel);
  const model = configured?.ok ? configured.value : undefined;

  const addFiles = useCallback((chosen: readonly File[]): void => {
    void readRequirementFiles(chosen).then((read) => {
      setProblems(read.ok ? read.value.notices : read.problems);
      if (read.ok)
        setFiles((had) => [...new Map([...had, ...read.value.files].map((file) => [file.path, file])).values()]);
    });
  }, []);
  useEffect(() => dropped && addFiles(dropped), [dropped, addFiles]);
  useCapturedDrops((chosen) => !draft && addFiles(chosen));

  const sources = [...(text.trim() ? [{ path: PASTED, text }] : []), ...files];
  const run = async (by: "rules" | "model", work: Promise<Outcome<Draft>>): Promise<void> => {
    setWorking(by);
    const outcome = await work;
    setWorking(undefined);
    setProblems(outcome.ok ? [] : outcome.problems);
    if (outcome.ok)
      setDraft({
        choices: choicesFor(outcome.value.proposal),
        notices: outcome.value.notices,
        byModel: by === "model",
      });
  };
  const askModel = (revision?: ModelRequest["revision"]): void => {
    const tables = design?.tables.slice(0, DRAFT_LIMITS.entities).map(({ name }) => name) ?? [];
    const requirements = sources.map((source) => source.text).join("\n\n");
    void run(
      "model",
      askServer(() => draftWithModel({ requirements, tables, revision })),
    );
  };
  const accept = (described: Described): void => {
    Object.assign(unfinished, { text: "" });
    startAccepting(() => onAccept(described));
  };
  const shown = [...problems, ...(configured?.ok === false ? configured.problems : [])];
  const errors = shown.length > 0 && (
    <div role="alert">
      <NoticeList label="Problems" notices={shown.map((problem) => ({ level: "error", ...problem }))} />
    </div>
  );

  if (draft) {
    const chosen = chosenProposal(draft.choices);
    const source = `Drafted from ${sources.map(({ path }) => path).join(", ")}${draft.byModel ? `, with ${model?.name}` : ""}`;
    const footer = (
      <>
        <p className={chosen.ok ? "text-muted mr-auto" : "text-warning mr-auto font-medium"}>
          {chosen.ok ? tally(chosen.value) : chosen.problems[0]?.message}
        </p>
        <Button disabled={!!working} onClick={() => setDraft(undefined)}>
          Back
        </Button>
        <Button
          look="primary"
          busy={accepting}
          disabled={!chosen.ok || !!working}
          onClick={() => chosen.ok && accept({ ...about, proposal: chosen.value, source })}
        >
          {design ? "Add to the design" : "Create design"}
        </Button>
      </>
    );
    return (
      <Dialog
        title="Check the candidates"
        description="Untick what is wrong, and click a name or a type to change it."
        width="wide"
        footer={footer}
        onClose={onClose}
      >
        {errors && <div className="bg-surface sticky top-0 border-b px-5 py-3">{errors}</div>}
        <ProposalView {...draft} design={design} onChange={(choices) => setDraft({ ...draft, choices })} />
        {model && (
          <RevisionForm
            model={model}
            busy={working === "model"}
            disabled={!chosen.ok}
            onRevise={(instruction) => chosen.ok && askModel({ proposal: chosen.value, instruction })}
          />
        )}
      </Dialog>
    );
  }

  const idle = sources.length > 0 && !working;
  const footer = (
    <>
      <p className="text-faint mr-auto min-w-40 flex-1 text-xs">
        {model
          ? `Read in your browser, unless you send it to ${model.host}.`
          : "Read in your browser. Only what you accept is saved."}
      </p>
      {model && (
        <Button icon={Sparkles} busy={working === "model"} disabled={!idle} onClick={() => askModel()}>
          Draft with {model.name}
        </Button>
      )}
      <Button
        look="primary"
        busy={working === "rules"}
        disabled={!idle}
        onClick={() => void run("rules", draftInWorker(sources))}
      >
        Find entities
      </Button>
    </>
  );
  return (
    <Dialog
      title={design ? "Describe more" : "Describe it"}
      description="You check every entity, field and relation before it is added."
      footer={footer}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3 p-5">
        {errors}
        {!design && (
          <div className="grid gap-3 sm:grid-cols-[12rem_1fr]">
            <TextField
              label="Name"
              placeholder="Untitled design"
              value={about.name}
              onChange={(name) => setAbout({ ...about, name })}
            />
            <TextField
              label="Business scope"
              placeholder="What it is for, and what it leaves out"
              value={about.scope}
              onChange={(scope) => setAbout({ ...about, scope })}
            />
          </div>
        )}
        <RequirementsForm
          text={text}
          files={files}
          onText={setText}
          onAdd={addFiles}
          onRemove={(file) => setFiles(files.filter((other) => other !== file))}
        />
      </div>
    </Dialog>
  );
}
