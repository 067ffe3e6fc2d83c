import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { useRemove } from "@/components/editor/remove";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import { renderSql } from "@/lib/dialects/sql-text";
import { putCheck, putUnique } from "@/lib/schema/edits/constraints";
import { patched, type Edit } from "@/lib/schema/edits/edit";
import { newId } from "@/lib/schema/ids";
import { columnNames } from "@/lib/schema/lookup";
import type { Check, Id, Key, Table } from "@/lib/schema/model";
import { ColumnChips, ColumnMenu } from "./column-chips";
import { ExpressionField } from "./expression-field";
import { PartCard } from "./part-card";
import { dialectFor } from "./table-dialect";
import { useTyping } from "./use-typing";

interface Nameable {
  id: Id;
  name?: string;
}

export function ConstraintName({
  item,
  update,
}: {
  item: Nameable;
  update: (patch: { name?: string }) => Edit;
}): ReactNode {
  const typing = useTyping<Nameable>(item, update);
  return <TextField label="Name" mono placeholder="By the database's rule" {...typing("name")} />;
}

function UniqueCard({ table, unique }: { table: Table; unique: Key }): ReactNode {
  const { apply } = useEditor();
  const update = (patch: Partial<Key>): Edit => putUnique(table.id, patched(unique, patch));
  return (
    <PartCard id={unique.id} noun="unique" summary={columnNames(useLookup(), unique.columnIds).join(", ")}>
      <ColumnChips
        table={table}
        label="Columns"
        columnIds={unique.columnIds}
        onChange={(columnIds) => apply(update({ columnIds }))}
      />
      <ConstraintName item={unique} update={update} />
    </PartCard>
  );
}

export function UniquesSection({ table }: { table: Table }): ReactNode {
  const { apply, viewStore } = useEditor();
  const add = (columnId: Id): void => {
    const id = newId();
    apply(putUnique(table.id, { id, columnIds: [columnId] }));
    viewStore.setState({ partId: id });
  };
  return (
    <Section
      title="Uniques"
      count={table.uniques.length}
      action={<ColumnMenu table={table} label="Add unique" onPick={add} />}
    >
      <ul className="flex flex-col gap-1 empty:hidden">
        {table.uniques.map((unique) => (
          <UniqueCard key={unique.id} table={table} unique={unique} />
        ))}
      </ul>
    </Section>
  );
}

const CHECK_FIELD = { label: "Every row must satisfy", placeholder: "quantity > 0" };

function CheckCard({ table, check }: { table: Table; check: Check }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const remove = useRemove();
  const update = (patch: Partial<Check>): Edit => putCheck(table.id, patched(check, patch));
  return (
    <PartCard id={check.id} noun="check" summary={renderSql(dialectFor(lookup, table), lookup, check.sql)}>
      <ExpressionField
        {...CHECK_FIELD}
        table={table}
        sql={check.sql}
        onChange={(sql) => (sql ? apply(update({ sql })) : remove([check.id]))}
      />
      <ConstraintName item={check} update={update} />
    </PartCard>
  );
}

export function ChecksSection({ table }: { table: Table }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const [drafting, setDrafting] = useState(false);
  const action = (
    <Button look="ghost" size="small" icon={drafting ? undefined : Plus} onClick={() => setDrafting(!drafting)}>
      {drafting ? "Cancel" : "Add check"}
    </Button>
  );
  return (
    <Section title="Checks" count={table.checks.length + table.exclusions.length} action={action}>
      <ul className="flex flex-col gap-1 empty:hidden">
        {table.checks.map((check) => (
          <CheckCard key={check.id} table={table} check={check} />
        ))}
        {table.exclusions.map(({ id, name, sql }) => (
          <PartCard key={id} id={id} noun="exclusion" summary={name ?? "Exclusion"}>
            <code className="text-xs wrap-anywhere">EXCLUDE {renderSql(dialectFor(lookup, table), lookup, sql)}</code>
          </PartCard>
        ))}
      </ul>
      {drafting && (
        <ExpressionField
          {...CHECK_FIELD}
          table={table}
          autoFocus
          sql={undefined}
          onChange={(sql) => {
            if (sql) apply(putCheck(table.id, { id: newId(), sql }));
            setDrafting(false);
          }}
        />
      )}
    </Section>
  );
}
