import { ArrowDown, ArrowUp, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useDesign, useEditor } from "@/components/editor/editor-context";
import { useRemove } from "@/components/editor/remove";
import { Button, IconButton } from "@/components/ui/button";
import { Checkbox, TextField } from "@/components/ui/field";
import { moveColumn, updateColumn } from "@/lib/schema/edits/columns";
import { putUnique } from "@/lib/schema/edits/constraints";
import { removeObjects } from "@/lib/schema/edits/removal";
import { newId } from "@/lib/schema/ids";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Table } from "@/lib/schema/model";
import { speaksSql, storeKindOf } from "@/lib/schema/stores";
import { DefaultField } from "./default-field";
import { ExpressionField } from "./expression-field";
import { ColumnSettings } from "./stores/on-demand";
import { useTyping } from "./use-typing";

export function ColumnDetails({ table, column }: { table: Table; column: Column }): ReactNode {
  const { apply } = useEditor();
  const remove = useRemove();
  const { id } = column;
  const kind = useDesign((design) => storeKindOf(lookupOf(design), table));
  const typing = useTyping(column, (patch) => updateColumn(id, patch));
  const update = (patch: Parameters<typeof updateColumn>[1]): void => apply(updateColumn(id, patch));
  const unique = table.uniques.find(({ columnIds }) => columnIds.length === 1 && columnIds[0] === id);
  const position = table.columns.indexOf(column);
  const move = (step: number): void => apply(moveColumn(table.id, id, position + step));

  return (
    <div className="flex flex-col gap-3 px-3 pt-2 pb-2">
      {!column.generated && <DefaultField table={table} column={column} />}
      <TextField label="Comment" multiline placeholder="What it holds" {...typing("comment")} />
      <div className="grid grid-cols-2 gap-x-2 gap-y-1.5">
        <Checkbox
          checked={!!unique}
          onChange={() =>
            apply(unique ? removeObjects([unique.id]) : putUnique(table.id, { id: newId(), columnIds: [id] }))
          }
        >
          Unique
        </Checkbox>
        <Checkbox checked={column.immutable} onChange={(on) => update({ immutable: on || undefined })}>
          Immutable
        </Checkbox>
        <Checkbox checked={column.sensitive} onChange={(on) => update({ sensitive: on || undefined })}>
          Sensitive
        </Checkbox>
        {(column.touchedBy || column.type.kind.startsWith("timestamp")) && (
          <Checkbox
            checked={!!column.touchedBy}
            onChange={(on) => update({ touchedBy: on ? "application" : undefined })}
          >
            Set at each update
          </Checkbox>
        )}
      </div>
      {!speaksSql(kind) && <ColumnSettings column={column} kind={kind} />}
      <div className="flex gap-2">
        <TextField label="Name in code" mono placeholder={column.name} {...typing("fieldName")} />
        {(column.generated ?? (!column.default && speaksSql(kind))) && (
          <ExpressionField
            table={table}
            label="Generated from"
            placeholder="price * quantity"
            sql={column.generated?.sql}
            onChange={(sql) => update({ generated: sql && { sql, stored: column.generated?.stored ?? true } })}
          />
        )}
      </div>
      <div className="-mx-1 flex items-center">
        <IconButton size="small" label="Move up" icon={ArrowUp} disabled={position === 0} onClick={() => move(-1)} />
        <IconButton
          size="small"
          label="Move down"
          icon={ArrowDown}
          disabled={position === table.columns.length - 1}
          onClick={() => move(1)}
        />
        <Button
          look="danger"
          size="small"
          icon={Trash2}
          disabled={!!column.inheritedFrom}
          className="ml-auto"
          onClick={() => remove([id])}
        >
          Delete column
        </Button>
      </div>
    </div>
  );
}
