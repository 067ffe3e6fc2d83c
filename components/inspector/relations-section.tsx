import { ArrowLeft, ArrowRight, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/section";
import { ViewButton } from "@/components/ui/view-button";
import { cardinalityOf } from "@/lib/schema/keys";
import type { Relation, Table } from "@/lib/schema/model";
import { NewRelationForm } from "./new-relation-form";
import { relationEnds } from "./relation-ends";

function RelationRow({ relation, outgoing }: { relation: Relation; outgoing: boolean }): ReactNode {
  const { viewStore } = useEditor();
  const lookup = useLookup();
  const { from, to } = relationEnds(lookup, relation);
  const Arrow = outgoing ? ArrowRight : ArrowLeft;
  const many = cardinalityOf(lookup, relation).oneToOne ? "1" : "n";
  return (
    <li>
      <ViewButton
        onClick={() => viewStore.getState().select([relation.id])}
        className="hover:bg-subtle flex h-7 w-full items-center gap-2 rounded-md px-2"
      >
        <Arrow className="text-faint size-3.5 shrink-0" />
        <span className="max-w-1/2 shrink-0 truncate">{outgoing ? to.table : from.table}</span>
        <span className="text-faint truncate font-mono text-xs">{from.columns}</span>
        <span className="text-faint ml-auto font-mono text-xs">{outgoing ? `${many}:1` : `1:${many}`}</span>
      </ViewButton>
    </li>
  );
}

export function RelationsSection({ table }: { table: Table }): ReactNode {
  const lookup = useLookup();
  const [drafting, setDrafting] = useState(false);
  const outgoing = lookup.relationsFrom(table.id);
  const relations = [...outgoing, ...lookup.relationsTo(table.id).filter(({ tableId }) => tableId !== table.id)];
  const action = (
    <Button look="ghost" size="small" icon={drafting ? undefined : Plus} onClick={() => setDrafting(!drafting)}>
      {drafting ? "Cancel" : "Add relation"}
    </Button>
  );
  return (
    <Section title="Relations" count={relations.length} action={action}>
      {drafting && <NewRelationForm table={table} onDone={() => setDrafting(false)} />}
      <ul className="-mx-2 empty:hidden">
        {relations.map((relation, at) => (
          <RelationRow key={relation.id} relation={relation} outgoing={at < outgoing.length} />
        ))}
      </ul>
    </Section>
  );
}
