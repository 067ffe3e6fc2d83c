import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { download } from "@/components/ui/download";
import { serializeDesign } from "@/lib/formats/design/design-file";

export function RefusedEdits({ onClose }: { onClose: () => void }): ReactNode {
  const { connection, designStore } = useEditor();
  const saveCopy = (): void =>
    download("unsaved.schemawright.json", new Blob([serializeDesign(designStore.getState().design)]));
  const footer = (
    <>
      <Button look="danger" onClick={() => void connection.discard().then(() => location.reload())}>
        Discard and reload
      </Button>
      <Button look="primary" icon={Download} onClick={saveCopy}>
        Download my copy
      </Button>
    </>
  );
  return (
    <Dialog
      title="Your latest edits were not saved"
      description="The server refused them."
      width="narrow"
      footer={footer}
      onClose={onClose}
    >
      <p className="p-5">
        Either you may no longer edit this design, or the edits would have damaged it. What was saved before them is
        safe. Download your copy to keep them, then reload to go on.
      </p>
    </Dialog>
  );
}
