"use client";

import { FileUp, LayoutTemplate, MessageSquareText, Plus, type LucideIcon } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FromDatabase } from "@/components/drift/from-database";
import { DropHint } from "@/components/import/drop-hint";
import { useDroppedFiles } from "@/components/import/dropped-files";
import type { ImportSource } from "@/components/import/import-dialog";
import { onDemand } from "@/components/ui/on-demand";
import { BlankDialog } from "./blank-dialog";
import { ExamplesDialog } from "./examples-dialog";
import { useNewDesign } from "./new-design";

const ImportDialog = onDemand(async () => (await import("@/components/import/import-dialog")).ImportDialog);

const NewFromDescription = onDemand(
  async () => (await import("@/components/guide/new-from-description")).NewFromDescription,
);

const isRequirements = ({ name }: File): boolean => /\.(md|markdown|proto)$/i.test(name);

interface WayProps {
  icon: LucideIcon;
  title: string;
  onClick: () => void;
  children: ReactNode;
}

function Way({ icon: Icon, title, onClick, children }: WayProps): ReactNode {
  return (
    <button
      type="button"
      onClick={onClick}
      className="bg-surface shadow-card hover:border-accent flex flex-col items-start gap-1 rounded-xl border p-4 text-left transition-colors"
    >
      <span className="bg-accent-soft text-accent mb-2.5 flex size-9 items-center justify-center rounded-lg">
        <Icon className="size-4.5" />
      </span>
      <span className="text-[0.9375rem] font-semibold">{title}</span>
      <span className="text-muted">{children}</span>
    </button>
  );
}

export function WaysIn(): ReactNode {
  const open = useNewDesign();
  const [dialog, setDialog] = useState<"blank" | "examples" | ImportSource | { dropped: File[] }>();
  const dragging = useDroppedFiles((files) =>
    setDialog(files.length > 0 && files.every(isRequirements) ? { dropped: files } : { files }),
  );
  const close = (): void => setDialog(undefined);
  return (
    <div className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
      <Way icon={MessageSquareText} title="Describe it" onClick={() => setDialog({ dropped: [] })}>
        Paste requirements or .proto files, then answer questions.
      </Way>
      <Way icon={FileUp} title="Import a schema" onClick={() => setDialog({ files: [] })}>
        Drop or paste a schema.prisma, an SQL dump or an .apsorc.
      </Way>
      <Way icon={LayoutTemplate} title="Start from an example" onClick={() => setDialog("examples")}>
        A finished design to explore, change and release.
      </Way>
      <Way icon={Plus} title="Start blank" onClick={() => setDialog("blank")}>
        Draw tables and relations on an empty canvas.
      </Way>
      <FromDatabase />
      {dialog === "blank" && <BlankDialog onClose={close} />}
      {dialog === "examples" && <ExamplesDialog onClose={close} />}
      {typeof dialog === "object" && "dropped" in dialog && <NewFromDescription {...dialog} onClose={close} />}
      {typeof dialog === "object" && "files" in dialog && (
        <ImportDialog
          source={dialog}
          onSource={setDialog}
          confirmLabel="Create design"
          onConfirm={({ design }) => open(design)}
          onClose={close}
        />
      )}
      {dragging && <DropHint />}
    </div>
  );
}
