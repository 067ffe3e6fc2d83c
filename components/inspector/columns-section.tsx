import clsx from "clsx";
import { ChevronDown, KeyRound, Plus } from "lucide-react";
import { memo, useState, type ReactNode } from "react";
import { useDesign, useEditor, useView } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { QUIET_INPUT_CLASS } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import { ViewButton } from "@/components/ui/view-button";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { setPrimaryKey } from "@/lib/schema/edits/constraints";
import { newId } from "@/lib/schema/ids";
import { findById } from "@/lib/schema/lookup";
import type { Column, Id, Table } from "@/lib/schema/model";
import { ColumnDetails } from "./column-details";
import { useOpenPart } from "./part-card";
import { TypePicker } from "./type-picker";
import { useTyping } from "./use-typing";

function OpenColumn({ tableId, column }: { tableId: Id; column: Column }): ReactNode {
  const table = useDesign(({ tables }) => findById(tables, tableId));
  return table && <ColumnDetails table={table} column={column} />;
}

interface ColumnRowProps {
  tableId: Id;
  storeId: Id;
  keyIds?: Id[];
  column: Column;
  fresh: boolean;
}

/** It is given parts of its table, so that a keystroke in one name leaves the other rows alone. */
const ColumnRow = memo(function ColumnRow({ tableId, storeId, keyIds = [], column, fresh }: ColumnRowProps): ReactNode {
  const { apply } = useEditor();
  const { id, name, nullable, inheritedFrom } = column;
  const { open, toggle, ref } = useOpenPart(id);
  const hasError = useView((view) => view.problems.get(id) === "error");
  const typing = useTyping(column, (patch) => updateColumn(id, patch), ["name"]);
  const inKey = keyIds.includes(id);

  return (
    <li ref={ref} className={clsx("scroll-mt-14 rounded-lg border", open ? "bg-canvas" : "border-transparent")}>
      <div className="grid grid-cols-[auto_9fr_7fr_auto_auto] items-center gap-0.5 px-1 py-px">
        <button
          type="button"
          aria-label={`${name} is in the primary key`}
          aria-pressed={inKey}
          title="Primary key"
          onClick={() =>
            apply(setPrimaryKey(tableId, inKey ? keyIds.filter((other) => other !== id) : [...keyIds, id]))
          }
          className="text-line-strong hover:text-muted aria-pressed:text-tint-amber flex size-6 items-center justify-center rounded-md"
        >
          <KeyRound className="size-3.5" />
        </button>
        <input
          aria-label={`Name of ${name}`}
          aria-invalid={hasError || undefined}
          title={inheritedFrom ? "Inherited: change it in the parent table" : name}
          disabled={!!inheritedFrom}
          autoFocus={fresh}
          spellCheck={false}
          value={name}
          onFocus={(event) => fresh && event.target.select()}
          onChange={(event) => typing("name").onChange(event.target.value)}
          className={clsx(QUIET_INPUT_CLASS, "h-7 w-full")}
        />
        <TypePicker storeId={storeId} column={column} />
        <button
          type="button"
          aria-label={`${name} is optional`}
          aria-pressed={nullable}
          disabled={inKey && !nullable}
          title={nullable ? "May be null" : "Never null"}
          onClick={() => apply(updateColumn(id, { nullable: !nullable }))}
          className="text-2xs text-faint not-disabled:hover:bg-subtle aria-pressed:text-accent h-6 w-14 rounded-md font-medium"
        >
          {nullable ? "optional" : "required"}
        </button>
        <ViewButton
          aria-label={`Details of ${name}`}
          title={`Details of ${name}`}
          aria-expanded={open}
          onClick={toggle}
          className="text-muted hover:bg-subtle hover:text-ink flex size-6 shrink-0 items-center justify-center rounded-md aria-expanded:rotate-180"
        >
          <ChevronDown className="size-3.5" />
        </ViewButton>
      </div>
      {open && <OpenColumn tableId={tableId} column={column} />}
    </li>
  );
});

export function ColumnsSection({ table }: { table: Table }): ReactNode {
  const { apply } = useEditor();
  const [freshId, setFreshId] = useState<Id>();
  const add = (): void => {
    const id = newId();
    apply(addColumn(table.id, id));
    setFreshId(id);
  };
  const action = !table.partitionOf && (
    <Button look="ghost" size="small" icon={Plus} onClick={add}>
      Add column
    </Button>
  );
  return (
    <Section title="Columns" count={table.columns.length} action={action}>
      <ul className="-mx-2.5">
        {table.columns.map((column) => (
          <ColumnRow
            key={column.id}
            tableId={table.id}
            storeId={table.storeId}
            keyIds={table.primaryKey?.columnIds}
            column={column}
            fresh={column.id === freshId}
          />
        ))}
      </ul>
    </Section>
  );
}
