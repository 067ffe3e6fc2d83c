import { Download } from "lucide-react";
import { useCallback, useState, type ReactNode } from "react";
import { exportDraft } from "@/app/actions/releases";
import { useDesign, useEditor } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { Loading } from "@/components/ui/empty-state";
import { SelectField } from "@/components/ui/field";
import { NavButton, NavGroup } from "@/components/ui/nav-button";
import { NoticeList } from "@/components/ui/notice-list";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import { BriefOptions, chosenFeature, type BriefChoice } from "@/components/wizard/brief-options";
import { fileStem } from "@/lib/formats/file-names";
import { exportTargets } from "@/lib/review/targets";
import { downloadFile, downloadZip } from "./download-files";
import { FileList } from "./file-list";
import { FileView } from "./file-view";

const PRISMA_STYLES = [
  { value: "", label: "As imported, else 7" },
  { value: "7", label: "Prisma 7" },
  { value: "6", label: "Prisma 6" },
] as const;

export function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { designId, connection } = useEditor();
  const name = useDesign((design) => design.name);
  const [target, setTarget] = useState<string>();
  const [style, setStyle] = useState<"" | "6" | "7">("");
  const [path, setPath] = useState<string>();
  const [brief, setBrief] = useState<BriefChoice>({});
  const outcome = useServerAnswer(
    useCallback(async () => {
      await connection.whenSaved();
      return exportDraft(designId, {
        target,
        ...(target === "brief" && { ...brief, feature: chosenFeature(brief) }),
        prismaVersion: ({ "": undefined, 6: 6, 7: 7 } as const)[style],
      });
    }, [connection, designId, target, style, brief]),
  );
  const { files = [], notices = [] } = outcome?.ok ? outcome.value : {};
  const file = files.find((candidate) => candidate.path === path) ?? files[0];

  const footer = (
    <>
      <p className="text-muted mr-auto">
        {exportTargets.find(({ id }) => id === target)?.description ??
          "The brief, marked as a draft, and the schema files."}
      </p>
      <Button
        look="primary"
        icon={Download}
        disabled={!file}
        onClick={() =>
          file && files.length === 1 ? downloadFile(file) : downloadZip(`${fileStem(name)}-draft`, files)
        }
      >
        {files.length === 1 ? "Download file" : "Download zip"}
      </Button>
    </>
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
        <div className="shrink-0 divide-y overflow-y-auto max-md:h-40 max-md:border-b md:w-56 md:border-r">
          <NavGroup title="Export as">
            <NavButton current={!target} onClick={() => setTarget(undefined)}>
              Brief and schema files
            </NavButton>
            {exportTargets.map(({ id, label }) => (
              <NavButton key={id} current={id === target} onClick={() => setTarget(id)}>
                {label}
              </NavButton>
            ))}
          </NavGroup>
          {files.length > 1 && <FileList files={files} current={file} onChoose={setPath} />}
          {target === "brief" && <BriefOptions offersDdl value={brief} onChange={setBrief} />}
          {target === "prisma" && (
            <div className="p-4">
              <SelectField label="Prisma version" value={style} options={PRISMA_STYLES} onChange={setStyle} />
            </div>
          )}
        </div>
        <div className="flex min-h-0 min-w-0 flex-1 flex-col">
          {!outcome && <Loading title="Writing the files" />}
          {outcome?.ok === false && (
            <div className="p-4">
              <ProblemCallout title="The files could not be written" problems={outcome.problems} />
            </div>
          )}
          {file && <FileView file={file} feature={target === "brief" ? chosenFeature(brief) : undefined} />}
          {notices.length > 0 && (
            <details className="max-h-1/2 shrink-0 overflow-y-auto border-t px-4 py-2">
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
