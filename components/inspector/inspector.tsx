import { BoxSelect, MousePointerClick, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useLookup, useView } from "@/components/editor/editor-context";
import { useRemove } from "@/components/editor/remove";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { EnumInspector } from "./enum-inspector";
import { RelationInspector } from "./relation-inspector";
import { SourceInspector } from "./source-inspector";
import { TableInspector } from "./table-inspector";

export function Inspector(): ReactNode {
  const lookup = useLookup();
  const selection = useView((view) => view.selection);
  const remove = useRemove();
  const [id = ""] = selection;

  if (selection.length > 1) {
    const action = (
      <Button icon={Trash2} onClick={() => remove(selection)}>
        Delete them
      </Button>
    );
    return (
      <EmptyState icon={BoxSelect} title={`${selection.length} selected`} actions={action}>
        Select one to edit it.
      </EmptyState>
    );
  }
  const table = lookup.table(id);
  if (table) return <TableInspector key={id} table={table} />;
  const item = lookup.enum(id);
  if (item) return <EnumInspector key={id} item={item} />;
  const relation = lookup.relation(id);
  if (relation) return <RelationInspector key={id} relation={relation} />;
  const source = lookup.source(id);
  if (source) return <SourceInspector source={source} />;
  return (
    <EmptyState icon={MousePointerClick} title="Nothing to inspect">
      Select a table, an enum or a relation, on the canvas or in the outline.
    </EmptyState>
  );
}
