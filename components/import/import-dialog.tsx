import { useMemo, useState, useTransition, type ReactNode } from "react";
import { type StackOffer, useStackOffer } from "@/components/stack/stack-offer";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { Loading } from "@/components/ui/empty-state";
import { SelectField } from "@/components/ui/field";
import { dialects } from "@/lib/dialects/registry";
import { isCandidate } from "@/lib/formats/detect";
import type { Import } from "@/lib/formats/import";
import { emptyDesign, primaryStore } from "@/lib/schema/create";
import type { DialectId } from "@/lib/schema/kinds";
import { fail, type Outcome } from "@/lib/schema/outcome";
import { loadFiles, pathOf } from "./dropped-files";
import { Failure } from "./failure";
import { ImportSummary } from "./import-summary";
import { readInWorker } from "./read-in-worker";
import { SourceForm } from "./source-form";
import { useAnswer } from "./use-answer";

const PASTED = "pasted text";

export interface ImportSource {
  files: readonly File[];
  dialect?: DialectId;
}

/** Nothing while the source is being read. SQL that could be in any dialect is read in the source's, or in `usual`. */
export function useReading(source: ImportSource, usual?: DialectId): Outcome<Import> | undefined {
  const read = useMemo(() => {
    if (source.files.length === 0) return undefined;
    // A repository's pictures and archives would count against the limit, and are left out anyway.
    const isFolder = source.files.some((file) => pathOf(file).includes("/") && isCandidate(file.name));
    return () =>
      loadFiles(source.files, isFolder ? isCandidate : undefined)
        .then((files) => readInWorker(files, { dialect: source.dialect ?? usual }))
        .catch(() => fail({ message: "The browser could not open the file. Choose it again." }));
  }, [source, usual]);
  const { value, pending } = useAnswer(read);
  return pending ? undefined : value;
}

export interface SourceProps {
  /** No files asks for some. The owner holds this, since files can be dropped before the dialog opens. */
  source: ImportSource;
  onSource: (source: ImportSource) => void;
  onClose: () => void;
}

interface ImportStepsProps extends SourceProps {
  title: string;
  outcome: Outcome<Import> | undefined;
  /** The button that imports, and what stands under the summary, once the source has been read. */
  confirm: ReactNode;
  offer: StackOffer;
  /** The button for a repository that has a stack, but no schema that can be read. */
  confirmStack: ReactNode;
  children?: ReactNode;
}

/** Asks for a source, then shows what was understood of it. */
export function ImportSteps({
  title,
  source,
  outcome,
  confirm,
  offer,
  confirmStack,
  onSource,
  onClose,
  children,
}: ImportStepsProps): ReactNode {
  const [text, setText] = useState("");
  const reading = source.files.length > 0 && (!outcome || offer.pending);
  const result = outcome?.ok && !reading ? outcome.value : undefined;
  const isRead = !reading && !!(result ?? offer.view);
  const origin = source.files.length === 1 ? (source.files[0]?.name ?? "") : count(source.files.length, "file");

  const footer = isRead ? (
    <>
      <Button onClick={() => onSource({ files: [] })}>Back</Button>
      {result ? confirm : confirmStack}
    </>
  ) : (
    <Button
      look="primary"
      disabled={reading || !text.trim()}
      onClick={() => onSource({ files: [new File([text], PASTED)] })}
    >
      Read the text
    </Button>
  );
  return (
    <Dialog
      title={title}
      description="You see what was understood before anything changes."
      footer={footer}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3 p-5">
        {!reading && offer.view}
        {outcome?.ok === false && !reading && (
          <Failure
            title={offer.view ? "No schema was read from it" : "Nothing was imported"}
            problems={outcome.problems}
          />
        )}
        {reading && <Loading title={`Reading ${origin}`} />}
        {!reading && !isRead && <SourceForm text={text} onText={setText} onFiles={(files) => onSource({ files })} />}
        {result && <ImportSummary result={result} origin={origin} />}
        {result?.format === "sql" && (
          <SelectField
            label="Read as"
            hint="For SQL that could be in more than one dialect."
            value={primaryStore(result.design).kind as DialectId}
            options={dialects.map(({ id, label }) => ({ value: id, label }))}
            onChange={(dialect) => onSource({ ...source, dialect })}
          />
        )}
        {result && children}
      </div>
    </Dialog>
  );
}

interface ImportDialogProps extends SourceProps {
  confirmLabel: string;
  onConfirm: (result: Import) => Promise<void>;
}

/** Reads a source into a design of its own. */
export function ImportDialog({ confirmLabel, onConfirm, ...rest }: ImportDialogProps): ReactNode {
  const [confirming, startConfirming] = useTransition();
  const offer = useStackOffer(rest.source.files);
  const outcome = useReading(rest.source, offer.dialect);
  const create = (label: string, result: Import, disabled = false): ReactNode => {
    const design = offer.stack ? { ...result.design, stack: offer.stack } : result.design;
    const onClick = (): void => startConfirming(() => onConfirm({ ...result, design }));
    return (
      <Button look="primary" autoFocus busy={confirming} disabled={disabled} onClick={onClick}>
        {label}
      </Button>
    );
  };
  const [folder = ""] = rest.source.files.map((file) => pathOf(file).replace(/\/.*|\.zip$/i, ""));
  const blank = { format: "design", design: emptyDesign(folder, offer.dialect), notices: [] };
  return (
    <ImportSteps
      {...rest}
      title="Import a schema"
      outcome={outcome}
      offer={offer}
      confirm={outcome?.ok && create(confirmLabel, outcome.value)}
      confirmStack={create("Create an empty design", blank, !offer.stack)}
    />
  );
}
