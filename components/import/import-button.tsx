import { Upload } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useCommands } from "@/components/editor/commands";
import { Button } from "@/components/ui/button";
import { onDemand } from "@/components/ui/on-demand";
import { DropHint } from "./drop-hint";
import { useDroppedFiles } from "./dropped-files";
import type { ImportSource } from "./import-dialog";

const MergeDialog = onDemand(async () => (await import("./merge-dialog")).MergeDialog);

/** The ways to bring a file into the open design: this button, a command, and dropping it on the editor. */
export function ImportButton(): ReactNode {
  const [source, setSource] = useState<ImportSource>();
  const dragging = useDroppedFiles((files) => setSource({ files }));
  const open = (): void => setSource({ files: [] });
  useCommands([{ id: "import", label: "Import a schema into this design", icon: Upload, run: open }]);
  return (
    <>
      <Button icon={Upload} className="ml-1.5" onClick={open}>
        <span className="max-xl:sr-only">Import</span>
      </Button>
      {source && <MergeDialog source={source} onSource={setSource} onClose={() => setSource(undefined)} />}
      {dragging && <DropHint />}
    </>
  );
}
