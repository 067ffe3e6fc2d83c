import { useEffect, useState, useTransition, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { Loading } from "@/components/ui/empty-state";
import { SelectField } from "@/components/ui/field";
import { NoticeList } from "@/components/ui/notice-list";
import { dialects } from "@/lib/dialects/registry";
import type { Import } from "@/lib/formats/import";
import { primaryStore } from "@/lib/schema/create";
import type { DialectId } from "@/lib/schema/kinds";
import { fail, type Outcome } from "@/lib/schema/outcome";
import { loadFiles } from "./dropped-files";
import { ImportSummary } from "./import-summary";
import { readInWorker } from "./read-in-worker";
import { SourceForm } from "./source-form";

const PASTED = "pasted text";

export interface ImportSource {
  files: readonly File[];
  dialect?: DialectId;
}

/** Nothing while the source is being read. */
function useReading(source: ImportSource): Outcome<Import> | undefined {
  const [done, setDone] = useState<{ source: ImportSource; outcome: Outcome<Import> }>();
  useEffect(() => {
    if (source.files.length === 0) return;
    let current = true;
    void loadFiles(source.files)
      .then((files) => readInWorker(files, { dialect: source.dialect }))
      .catch(() => fail({ message: "The browser could not open the file. Choose it again." }))
      .then((outcome) => current && setDone({ source, outcome }));
    return () => {
      current = false;
    };
  }, [source]);
  return done?.source === source ? done.outcome : undefined;
}

interface ImportDialogProps {
  /** No files asks for some. The owner holds this, since files can be dropped before the dialog opens. */
  source: ImportSource;
  onSource: (source: ImportSource) => void;
  confirmLabel: string;
  onConfirm: (result: Import) => Promise<void>;
  onClose: () => void;
}

export function ImportDialog({ source, onSource, confirmLabel, onConfirm, onClose }: ImportDialogProps): ReactNode {
  const [text, setText] = useState("");
  const [confirming, startConfirming] = useTransition();
  const outcome = useReading(source);
  const result = outcome?.ok ? outcome.value : undefined;
  const reading = source.files.length > 0 && !outcome;
  const origin = source.files.length === 1 ? (source.files[0]?.name ?? "") : count(source.files.length, "file");

  const footer = result ? (
    <>
      <Button onClick={() => onSource({ files: [] })}>Back</Button>
      <Button look="primary" autoFocus busy={confirming} onClick={() => startConfirming(() => onConfirm(result))}>
        {confirmLabel}
      </Button>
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
      title="Import a schema"
      description="You see what was understood before anything changes."
      footer={footer}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3 p-5">
        {outcome?.ok === false && (
          <div role="alert" className="flex flex-col gap-1.5">
            <h3 className="text-danger font-medium">Nothing was imported</h3>
            <NoticeList label="Errors" notices={outcome.problems.map((problem) => ({ ...problem, level: "error" }))} />
          </div>
        )}
        {reading && <Loading title={`Reading ${origin}`} />}
        {!reading && !result && <SourceForm text={text} onText={setText} onFiles={(files) => onSource({ files })} />}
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
      </div>
    </Dialog>
  );
}
