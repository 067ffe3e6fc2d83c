import { useState, useTransition, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { SelectField, TextField } from "@/components/ui/field";
import { emptyDesign } from "@/lib/schema/create";
import { STORE_KINDS, STORE_LABELS, type StoreKind } from "@/lib/schema/kinds";
import { useNewDesign } from "./new-design";

const UNTITLED = "Untitled design";

export function BlankDialog({ onClose }: { onClose: () => void }): ReactNode {
  const open = useNewDesign();
  const [name, setName] = useState("");
  const [kind, setKind] = useState<StoreKind>("postgresql");
  const [creating, startCreating] = useTransition();
  const footer = (
    <Button type="submit" form="blank-design" look="primary" busy={creating}>
      Create design
    </Button>
  );
  return (
    <Dialog title="New design" description="An empty canvas." width="narrow" footer={footer} onClose={onClose}>
      <form
        id="blank-design"
        className="flex flex-col gap-3 p-5"
        onSubmit={(event) => {
          event.preventDefault();
          startCreating(() => open(emptyDesign(name.trim() || UNTITLED, kind)));
        }}
      >
        <TextField label="Name" placeholder={UNTITLED} value={name} onChange={setName} />
        <SelectField
          label="Database"
          value={kind}
          options={STORE_KINDS.map((value) => ({ value, label: STORE_LABELS[value] }))}
          onChange={setKind}
        />
      </form>
    </Dialog>
  );
}
