import type { ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { Checkbox, TextField } from "@/components/ui/field";
import { isTextType } from "@/lib/dialects/ddl/values";
import { updateColumn } from "@/lib/schema/edits/columns";
import type { StoreKind } from "@/lib/schema/kinds";
import type { Column } from "@/lib/schema/model";
import { useTyping } from "../use-typing";

/** How Firestore or a search store indexes the column. */
export function ColumnSettings({ column, kind }: { column: Column; kind: StoreKind }): ReactNode {
  const { apply } = useEditor();
  const typing = useTyping(column, (patch) => updateColumn(column.id, patch));
  if (kind === "mongodb" || kind === "redis") return null;
  const { type, unindexed } = column;
  // Elasticsearch counts and sorts by every other type as it is.
  const isProse = isTextType(type) && !("native" in type && type.native === "keyword");
  const isSearched = kind !== "firestore" && !unindexed;
  const flag = (key: "facet" | "sortable", label: string): ReactNode => (
    <Checkbox checked={column[key]} onChange={(on) => apply(updateColumn(column.id, { [key]: on || undefined }))}>
      {label}
    </Checkbox>
  );
  return (
    <>
      <div className="grid grid-cols-2 gap-x-2 gap-y-1.5">
        <Checkbox
          checked={!unindexed}
          onChange={(on) => apply(updateColumn(column.id, { unindexed: !on || undefined }))}
        >
          Indexed
        </Checkbox>
        {isSearched && (isProse || kind === "typesense") && flag("facet", "Facet")}
        {isSearched && isProse && flag("sortable", "Sortable")}
      </div>
      {isSearched && isProse && kind === "elasticsearch" && (
        <TextField label="Analyzer" mono placeholder="standard" {...typing("analyzer")} />
      )}
      {isSearched && isProse && kind === "typesense" && (
        <TextField label="Locale" mono placeholder="en" {...typing("locale")} />
      )}
    </>
  );
}
