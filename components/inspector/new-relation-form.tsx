import { useState, type ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/field";
import { addManyToMany, addRelation, type NewRelation } from "@/lib/schema/edits/relations";
import { newId } from "@/lib/schema/ids";
import { displayName } from "@/lib/schema/lookup";
import type { Table } from "@/lib/schema/model";

const KINDS = [
  { value: "one-to-many", label: "Many to one" },
  { value: "one-to-one", label: "One to one" },
  { value: "many-to-many", label: "Many to many" },
] as const;

export function NewRelationForm({ table, onDone }: { table: Table; onDone: () => void }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const targets = lookup.design.tables.filter((other) => other.primaryKey);
  const [targetId, setTargetId] = useState((targets.find((other) => other !== table) ?? table).id);
  const [kind, setKind] = useState<NewRelation["kind"] | "many-to-many">("one-to-many");
  const [columnId, setColumnId] = useState("");
  const keyIds = lookup.table(targetId)?.primaryKey?.columnIds ?? [];
  const mayReuse = kind !== "many-to-many" && keyIds.length === 1;

  const add = (): void => {
    const id = newId();
    const columnIds = mayReuse && columnId ? [columnId] : undefined;
    apply(
      kind === "many-to-many"
        ? addManyToMany(id, table.id, targetId)
        : addRelation({ id, kind, tableId: table.id, targetId, columnIds }),
    );
    onDone();
  };
  if (targets.length === 0)
    return <p className="text-muted">A relation points at a primary key, and no table has one yet.</p>;
  return (
    <div className="bg-canvas flex flex-col gap-3 rounded-lg border p-3">
      <div className="flex gap-2">
        <SelectField
          label="Kind"
          value={kind}
          options={KINDS.map((option) => ({
            ...option,
            disabled: option.value === "many-to-many" && !table.primaryKey,
          }))}
          onChange={setKind}
        />
        <SelectField
          label="To table"
          value={targetId}
          options={lookup.design.tables.map((other) => ({
            value: other.id,
            label: displayName(lookup, other),
            disabled: !other.primaryKey,
          }))}
          onChange={setTargetId}
        />
      </div>
      <div className="flex items-end justify-end gap-2">
        {mayReuse && (
          <SelectField
            label="Held in"
            value={columnId}
            options={[
              { value: "", label: "A new column" },
              ...table.columns
                .filter(({ id }) => !keyIds.includes(id))
                .map(({ id, name }) => ({ value: id, label: name })),
            ]}
            onChange={setColumnId}
          />
        )}
        <Button look="primary" disabled={keyIds.length === 0} onClick={add}>
          Create relation
        </Button>
      </div>
    </div>
  );
}
