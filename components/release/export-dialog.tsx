import { Download } from "lucide-react";
import { useCallback, useState, type ReactNode } from "react";
import { exportDraft } from "@/app/actions/releases";
import { useDesign, useEditor } from "@/components/editor/editor-context";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { Loading } from "@/components/ui/empty-state";
import { NoticeList } from "@/components/ui/notice-list";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import { BriefOptions, chosenFeature, type BriefChoice } from "@/components/wizard/brief-options";
import { fileStem } from "@/lib/formats/file-names";
import { PROOF_LABELS } from "@/lib/formats/proof";
import type { ExportTarget } from "@/lib/review/targets";
import { downloadFile, downloadZip } from "./download-files";
import { ExportOptions, type ExportChoice } from "./export-options";
import { FileList } from "./file-list";
import { FileView } from "./file-view";
import { TargetList } from "./target-list";

function About({ target }: { target: ExportTarget | undefined }): ReactNode {
  const { label = "Brief and schema files", description, proof } = target ?? {};
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-2">
        <h3 className="font-semibold">{label}</h3>
        {proof && <Badge tone={proof.level === "run" ? "success" : "neutral"}>{PROOF_LABELS[proof.level].long}</Badge>}
      </div>
      <p className="text-muted">
        {description ?? "The brief, marked as a draft, and the schema files of every store."}
      </p>
      {proof && <p className="text-faint text-xs">How Schemawright&apos;s own tests check this target: {proof.how}</p>}
    </>
  );
}

export function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { designId, connection } = useEditor();
  const name = useDesign((design) => design.name);
  const [target, setTarget] = useState<ExportTarget>();
  const [choice, setChoice] = useState<ExportChoice>({});
  const [path, setPath] = useState<string>();
  const [brief, setBrief] = useState<BriefChoice>({});
  const isBrief = target?.id === "brief";
  const outcome = useServerAnswer(
    useCallback(async () => {
      await connection.whenSaved();
      return exportDraft(designId, {
        target: target?.id,
        ...(isBrief && { ...brief, feature: chosenFeature(brief) }),
        ...choice,
      });
    }, [connection, designId, target, isBrief, choice, brief]),
  );
  const { files = [], notices = [] } = outcome?.ok ? outcome.value : {};
  const file = files.find((candidate) => candidate.path === path) ?? files[0];

  const footer = (
    <Button
      look="primary"
      icon={Download}
      disabled={!file}
      onClick={() => (file && files.length === 1 ? downloadFile(file) : downloadZip(`${fileStem(name)}-draft`, files))}
    >
      {files.length === 1 ? "Download file" : "Download zip"}
    </Button>
  );
  return (
    <Dialog
      title="Export a draft"
      description="The design as it stands. Only a release is signed, and has a migration."
      width="wide"
      footer={footer}
      onClose={onClose}
    >
      <div className="flex min-h-0 flex-1 max-md:flex-col">
        <TargetList current={target} onChoose={setTarget} />
        <div className="flex min-h-0 min-w-0 flex-1 flex-col">
          <section aria-label="Target" className="flex shrink-0 flex-col gap-0.5 border-b px-4 py-3">
            <About target={target} />
            <ExportOptions target={target} value={choice} onChange={setChoice} />
          </section>
          <div className="flex min-h-0 flex-1 max-md:min-h-96 max-md:flex-col">
            {(files.length > 1 || isBrief) && (
              <div className="shrink-0 overflow-y-auto max-md:max-h-32 max-md:border-b md:w-52 md:border-r">
                {isBrief ? (
                  <BriefOptions offersDdl value={brief} onChange={setBrief} />
                ) : (
                  <FileList files={files} current={file} onChoose={setPath} />
                )}
              </div>
            )}
            {!outcome && <Loading title="Writing the files" />}
            {outcome?.ok === false && (
              <div className="flex-1 p-4">
                <ProblemCallout title="The files could not be written" problems={outcome.problems} />
              </div>
            )}
            {file && <FileView file={file} feature={isBrief ? chosenFeature(brief) : undefined} />}
          </div>
          {notices.length > 0 && (
            <details className="max-h-2/5 shrink-0 overflow-y-auto border-t px-4 py-2">
              <summary className="text-warning font-medium">
                {count(notices.length, "notice")} on what the files cannot carry
              </summary>
              <div className="py-2">
                <NoticeList label="Notices" notices={notices} />
              </div>
            </details>
          )}
        </div>
      </div>
    </Dialog>
  );
}
