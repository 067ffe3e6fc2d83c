import type { ReactNode } from "react";
import { TextField } from "@/components/ui/field";
import { updateTable } from "@/lib/schema/edits/tables";
import type { Table } from "@/lib/schema/model";
import { useTyping } from "./use-typing";

/** What the brief says about an entity. */
export function TableNotes({ table }: { table: Table }): ReactNode {
  const typing = useTyping(table, (patch) => updateTable(table.id, patch));
  return (
    <>
      <TextField label="Purpose" multiline placeholder="What one row stands for" {...typing("purpose")} />
      <TextField
        label="Lifecycle"
        multiline
        placeholder="When a row is made, changed and removed"
        {...typing("lifecycle")}
      />
    </>
  );
}
