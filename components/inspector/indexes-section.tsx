import { ArrowDown, ArrowUp, SquareFunction } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { Badge } from "@/components/ui/badge";
import { Checkbox, SelectField, TextField } from "@/components/ui/field";
import { MenuItem } from "@/components/ui/menu";
import { Section } from "@/components/ui/section";
import { renderSql } from "@/lib/dialects/sql-text";
import { indexOn, putIndex } from "@/lib/schema/edits/constraints";
import { patched, type Edit } from "@/lib/schema/edits/edit";
import { newId } from "@/lib/schema/ids";
import { columnNames, type Lookup } from "@/lib/schema/lookup";
import type { Id, Index, IndexPart, Table } from "@/lib/schema/model";
import { Chip, ChipGroup, ColumnChips, ColumnMenu } from "./column-chips";
import { ConstraintName } from "./constraints-section";
import { ExpressionField } from "./expression-field";
import { IndexQueries } from "./index-queries";
import { PartCard } from "./part-card";
import { dialectFor } from "./table-dialect";
import { useTyping } from "./use-typing";

function partText(lookup: Lookup, table: Table, part: IndexPart): string {
  return part.kind === "column"
    ? columnNames(lookup, [part.columnId]).join()
    : renderSql(dialectFor(lookup, table), lookup, part.sql);
}

function indexSummary(lookup: Lookup, table: Table, index: Index): string {
  return index.parts.map((part) => partText(lookup, table, part) + (part.descending ? " desc" : "")).join(", ");
}

interface IndexPartsProps {
  table: Table;
  parts: IndexPart[];
  onChange: (parts: IndexPart[]) => void;
}

function IndexParts({ table, parts, onChange }: IndexPartsProps): ReactNode {
  const lookup = useLookup();
  const [drafting, setDrafting] = useState(false);
  return (
    <>
      <ChipGroup label="Columns, in order">
        {parts.map((part, at) => (
          <Chip
            key={at}
            text={partText(lookup, table, part)}
            onRemove={parts.length > 1 ? () => onChange(parts.toSpliced(at, 1)) : undefined}
          >
            <button
              type="button"
              aria-label={`Sort ${partText(lookup, table, part)} descending`}
              aria-pressed={!!part.descending}
              title={part.descending ? "Descending" : "Ascending"}
              onClick={() => onChange(parts.with(at, patched(part, { descending: !part.descending || undefined })))}
              className="text-faint hover:text-ink aria-pressed:text-accent rounded"
            >
              {part.descending ? <ArrowDown className="size-3" /> : <ArrowUp className="size-3" />}
            </button>
          </Chip>
        ))}
        <ColumnMenu
          table={table}
          label="Column"
          except={parts.flatMap((part) => (part.kind === "column" ? [part.columnId] : []))}
          onPick={(columnId) => onChange([...parts, { kind: "column", columnId }])}
        >
          <MenuItem icon={SquareFunction} onSelect={() => setDrafting(true)}>
            An expression
          </MenuItem>
        </ColumnMenu>
      </ChipGroup>
      {drafting && (
        <ExpressionField
          table={table}
          label="Expression to index"
          placeholder="lower(email)"
          sql={undefined}
          onChange={(sql) => {
            if (sql) onChange([...parts, { kind: "expression", sql }]);
            setDrafting(false);
          }}
        />
      )}
    </>
  );
}

function IndexCard({ table, index }: { table: Table; index: Index }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const edit = (patch: Partial<Index>): Edit => putIndex(table.id, patched(index, patch));
  const update = (patch: Partial<Index>): void => apply(edit(patch));
  const typing = useTyping(index, edit);
  const methods = new Set([...dialectFor(lookup, table).indexMethods, ...(index.method ? [index.method] : [])]);
  const traits = [index.unique && "unique", index.method, index.where && "partial"].filter(Boolean).join(" ");

  return (
    <PartCard
      id={index.id}
      noun="index"
      summary={indexSummary(lookup, table, index)}
      aside={traits && <Badge>{traits}</Badge>}
    >
      <IndexParts table={table} parts={index.parts} onChange={(parts) => update({ parts })} />
      <IndexQueries tableId={table.id} index={index} label="Query it serves" />
      <TextField
        label="Why this index"
        multiline
        placeholder="What it saves, and what it costs"
        {...typing("reason")}
      />
      <div className="flex gap-2">
        <SelectField
          label="Method"
          value={index.method ?? ""}
          options={[
            { value: "", label: "B-tree" },
            ...[...methods].map((method) => ({ value: method, label: method })),
          ]}
          onChange={(method) => update({ method: method || undefined })}
        />
        <ConstraintName item={index} update={edit} />
      </div>
      <ExpressionField
        table={table}
        label="Only rows where"
        placeholder="deleted_at IS NULL"
        sql={index.where}
        onChange={(where) => update({ where })}
      />
      <ColumnChips
        table={table}
        label="Also includes"
        mayBeEmpty
        columnIds={index.include ?? []}
        onChange={(ids) => update({ include: ids.length ? ids : undefined })}
      />
      <Checkbox checked={index.unique} onChange={(on) => update({ unique: on || undefined })}>
        Unique
      </Checkbox>
    </PartCard>
  );
}

export function IndexesSection({ table }: { table: Table }): ReactNode {
  const { apply, viewStore } = useEditor();
  const add = (columnId: Id): void => {
    const id = newId();
    apply(putIndex(table.id, indexOn(id, [columnId])));
    viewStore.setState({ partId: id });
  };
  return (
    <Section
      title="Indexes"
      count={table.indexes.length}
      action={<ColumnMenu table={table} label="Add index" onPick={add} />}
    >
      <ul className="flex flex-col gap-1 empty:hidden">
        {table.indexes.map((index) => (
          <IndexCard key={index.id} table={table} index={index} />
        ))}
      </ul>
    </Section>
  );
}
