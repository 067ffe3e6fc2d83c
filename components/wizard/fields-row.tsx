import clsx from "clsx";
import { ChevronRight, KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { count } from "@/components/ui/count";
import type { Change } from "@/lib/review/changes";
import type { Item } from "@/lib/review/items";
import type { SubjectStatus } from "@/lib/review/status";
import { defaultInWords, typeInWords } from "@/lib/review/words";
import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Table } from "@/lib/schema/model";
import { ItemRow } from "./item-row";
import { useReview } from "./review-context";
import { STATE_LOOKS, StateMark } from "./state-mark";
import { VerdictButtons } from "./verdict-buttons";
import { VerdictNote } from "./verdict-note";

function ColumnLines({
  lookup,
  table,
  content,
}: {
  lookup: Lookup;
  table: Table;
  content: readonly Item[];
}): ReactNode {
  const covered = new Set(content.map(({ id }) => id));
  return (
    <ul className="bg-surface divide-y rounded-lg border">
      {table.columns
        .filter(({ id }) => covered.has(id))
        .map((column) => {
          const notes = [
            column.default && `Default: ${defaultInWords(lookup, column.default)}`,
            column.generated && "Computed",
            column.immutable && "Immutable",
            column.sensitive && "Sensitive",
            column.comment,
          ].filter(Boolean);
          return (
            <li key={column.id} className="px-2.5 py-1">
              <div className="flex items-center gap-1.5">
                <span className="truncate">{column.name}</span>
                {table.primaryKey?.columnIds.includes(column.id) && (
                  <KeyRound aria-label="In the primary key" className="text-tint-amber size-3 shrink-0" />
                )}
                <span className="text-muted ml-auto max-w-40 shrink-0 truncate font-mono text-xs">
                  {typeInWords(lookup, table.storeId, column)}
                </span>
                <span
                  className={clsx("text-2xs w-12 shrink-0 text-right", column.nullable ? "text-accent" : "text-faint")}
                >
                  {column.nullable ? "optional" : "required"}
                </span>
              </div>
              {notes.length > 0 && <p className="text-faint line-clamp-2 text-xs wrap-anywhere">{notes.join(" · ")}</p>}
            </li>
          );
        })}
    </ul>
  );
}

function TypeLines({ lookup, content }: { lookup: Lookup; content: readonly Item[] }): ReactNode {
  // An enum's values read better as one line than as rows of their own.
  const withValues = (item: Item): Item => {
    const values = lookup.enum(item.id)?.values.map(({ name }) => name);
    return values ? { ...item, facts: [{ label: "Values", text: values.join(", ") }, ...item.facts] } : item;
  };
  return (
    <div className="bg-surface overflow-hidden rounded-lg border *:first:border-t-0 empty:hidden">
      {content.flatMap((item) => (item.ownerId ? [] : [<ItemRow key={item.id} item={withValues(item)} />]))}
    </div>
  );
}

interface FieldsRowProps {
  status: SubjectStatus;
  changes?: readonly Change[];
  open: boolean;
  mayApprove: boolean;
  onToggle: () => void;
  onApproved: () => void;
}

/** One table's fields, or the enums and types, with a verdict of its own. */
export function FieldsRow({ status, changes, open, mayApprove, onToggle, onApproved }: FieldsRowProps): ReactNode {
  const lookup = lookupOf(useReview().design);
  const { subject, state } = status;
  const table = lookup.table(subject.tableId ?? "");
  return (
    <div className={clsx("border-t", open && "bg-canvas")}>
      <button
        type="button"
        aria-expanded={open}
        aria-label={`${subject.title}: ${STATE_LOOKS[state].label}`}
        onClick={onToggle}
        className="hover:bg-canvas flex h-9 w-full items-center gap-2.5 px-4 text-left -outline-offset-2"
      >
        <StateMark state={state} />
        <span className="flex-1 truncate font-medium">{subject.title}</span>
        {table && <span className="text-faint text-xs">{count(table.columns.length, "column")}</span>}
        <ChevronRight className={clsx("text-faint size-3.5 transition-transform", open && "rotate-90")} />
      </button>
      {open && (
        <div className="flex flex-col gap-2.5 px-4 pb-3">
          <VerdictNote status={status} changes={changes} />
          {table ? (
            <ColumnLines lookup={lookup} table={table} content={subject.content} />
          ) : (
            <TypeLines lookup={lookup} content={subject.content} />
          )}
          <VerdictButtons
            stage="fields"
            subjects={[subject]}
            size="small"
            approveLabel={table ? "Approve table" : "Approve types"}
            mayApprove={mayApprove}
            instead={state === "approved" ? <></> : undefined}
            onApproved={onApproved}
          />
        </div>
      )}
    </div>
  );
}
