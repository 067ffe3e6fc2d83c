import { FileArchive, FolderOpen } from "lucide-react";
import { useRef, useState, type ReactNode } from "react";
import { useDesign, useEditor } from "@/components/editor/editor-context";
import { Failure } from "@/components/import/failure";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { Loading } from "@/components/ui/empty-state";
import { Checkbox, TextField } from "@/components/ui/field";
import { exportTargets } from "@/lib/review/targets";
import { changeStack } from "@/lib/schema/edits/stack";
import { isInnerFolder } from "@/lib/schema/inner-folder";
import type { Stack } from "@/lib/schema/model";
import { DEFAULT_FRAMEWORK } from "@/lib/server/releases/contents";
import { FoundStackSummary } from "./found-stack";
import { folderPath, FrameworkField } from "./framework-field";
import { useFoundStack } from "./use-found-stack";

const TARGETS = exportTargets.filter(({ group }) => group === "Models and types" || group === "Seed data");

function Picker({ isFolder, onFiles }: { isFolder?: boolean; onFiles: (files: File[]) => void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={isFolder ? FolderOpen : FileArchive} onClick={() => input.current?.click()}>
        {isFolder ? "Choose its folder" : "Choose a zip"}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        {...(isFolder ? { webkitdirectory: "" } : { accept: ".zip" })}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = "";
        }}
      />
    </>
  );
}

/** What the user has set, over what a repository was found to have, over what the design remembers. */
interface Changes extends Pick<Stack, "framework" | "targets"> {
  path?: string;
}

export function StackDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { apply } = useEditor();
  const remembered = useDesign((design) => design.stack);
  const [files, setFiles] = useState<File[]>([]);
  const [changes, setChanges] = useState<Changes>({});
  const finding = useFoundStack(files);
  const known = { ...remembered, ...finding.stack };
  const framework = changes.framework ?? known.framework ?? DEFAULT_FRAMEWORK;
  const targets = changes.targets ?? known.targets ?? [];
  const typed = changes.path ?? folderPath(framework, known.folder);
  const path = typed.trim().replace(/^\.(\/|$)|\/$/g, "");

  const read = (chosen: File[]): void => {
    setFiles(chosen);
    setChanges({});
  };
  const save = (): void => {
    const own = known.folder?.framework === framework ? known.folder : { framework, entries: [], facts: {} };
    const folder = path === folderPath(framework, known.folder) ? known.folder : { ...own, path };
    apply(changeStack({ ...known, framework, folder, targets }));
    onClose();
  };
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" disabled={finding.pending || !isInnerFolder(path)} onClick={save}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog
      title="Stack"
      description="Releases are written to fit your repository. Changing this makes no approval stale."
      footer={footer}
      onClose={onClose}
    >
      <div className="flex flex-col gap-4 p-5">
        <div className="flex flex-wrap items-center gap-2">
          <p className="text-muted min-w-48 flex-1">Read it from the repository. Its files stay in this browser.</p>
          <Picker isFolder onFiles={read} />
          <Picker onFiles={read} />
        </div>
        {finding.pending && <Loading title="Reading the repository" />}
        {finding.problems && <Failure title="It could not be read" problems={finding.problems} />}
        {files.length > 0 && !finding.pending && !finding.problems && !finding.found && (
          <Callout tone="warning" title="No migration tool or ORM was found">
            Choose them below.
          </Callout>
        )}
        <FoundStackSummary finding={finding} />
        <div className="flex gap-3 max-sm:flex-col">
          <FrameworkField
            value={framework}
            onChange={(id) => setChanges({ ...changes, framework: id, path: undefined })}
          />
          <TextField
            label="Folder of migrations"
            mono
            placeholder="The top folder"
            error={isInnerFolder(path) ? undefined : "Give a path inside the repository, with forward slashes."}
            value={typed}
            onChange={(text) => setChanges({ ...changes, path: text })}
          />
        </div>
        <fieldset>
          <legend className="text-muted mb-1.5 text-xs font-medium">Also in each release</legend>
          <div className="grid grid-cols-2 gap-x-3 gap-y-1.5 sm:grid-cols-3">
            {TARGETS.map(({ id, label }) => (
              <Checkbox
                key={id}
                checked={targets.includes(id)}
                onChange={(on) =>
                  setChanges({ ...changes, targets: on ? [...targets, id] : targets.filter((it) => it !== id) })
                }
              >
                {label}
              </Checkbox>
            ))}
          </div>
        </fieldset>
      </div>
    </Dialog>
  );
}
