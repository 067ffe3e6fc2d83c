import { FolderCog } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useDesign, useEditor, useMay } from "@/components/editor/editor-context";
import { folderPath, FrameworkField } from "@/components/stack/framework-field";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/field";
import { onDemand } from "@/components/ui/on-demand";
import { changeStack } from "@/lib/schema/edits/stack";
import type { ReleaseRequest } from "@/lib/server/releases/candidate";
import { DEFAULT_FRAMEWORK } from "@/lib/server/releases/contents";

const StackDialog = onDemand(async () => (await import("@/components/stack/stack-dialog")).StackDialog);

export type MigrationChoices = Pick<ReleaseRequest, "using" | "online" | "framework">;

interface MigrationOptionsProps {
  choices: MigrationChoices;
  canBeOnline: boolean;
  onChoose: (change: Partial<MigrationChoices>) => void;
}

/** The design remembers an editor's choice of framework. A reviewer's counts for this release. */
export function MigrationOptions({ choices, canBeOnline, onChoose }: MigrationOptionsProps): ReactNode {
  const { apply } = useEditor();
  const mayEdit = useMay("edit");
  const stack = useDesign((design) => design.stack);
  const [isOpen, setOpen] = useState(false);
  const framework = choices.framework ?? stack?.framework ?? DEFAULT_FRAMEWORK;
  const path = folderPath(framework, stack?.folder);
  return (
    <>
      <FrameworkField
        value={framework}
        onChange={(id) => (mayEdit ? apply(changeStack({ framework: id })) : onChoose({ framework: id }))}
      />
      <div className="flex items-center justify-between gap-2">
        <p className="text-muted min-w-0 text-xs wrap-anywhere">
          Into {path ? <span className="text-ink font-mono">{path}</span> : "the top folder"}
        </p>
        {mayEdit && (
          <Button size="small" icon={FolderCog} onClick={() => setOpen(true)}>
            Stack
          </Button>
        )}
      </div>
      {canBeOnline && (
        <Checkbox checked={choices.online} onChange={(online) => onChoose({ online })}>
          Online <span className="text-muted">in phases that keep the tables in use</span>
        </Checkbox>
      )}
      {isOpen && <StackDialog onClose={() => setOpen(false)} />}
    </>
  );
}
