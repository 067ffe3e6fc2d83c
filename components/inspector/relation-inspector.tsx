import { Spline } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { Checkbox, SelectField, TextField, type Option } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import { describeRelation } from "@/lib/review/describe-relation";
import { updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { setOneToOne, updateRelation } from "@/lib/schema/edits/relations";
import { cardinalityOf, isForeignKey } from "@/lib/schema/keys";
import type { ReferentialAction } from "@/lib/schema/kinds";
import { targetTableId } from "@/lib/schema/lookup";
import type { Id, Relation } from "@/lib/schema/model";
import { nestingOf } from "@/lib/schema/stores";
import { ConstraintName } from "./constraints-section";
import { InspectorHeader } from "./inspector-header";
import { relationEnds } from "./relation-ends";
import { RelationKeeping } from "./stores/on-demand";
import { useTyping } from "./use-typing";

const ACTIONS: Option<ReferentialAction>[] = [
  { value: "restrict", label: "Restrict" },
  { value: "cascade", label: "Cascade" },
  { value: "setNull", label: "Set null" },
  { value: "setDefault", label: "Set default" },
  { value: "noAction", label: "No action" },
];

function End({
  label,
  tableId,
  table,
  columns,
}: {
  label: string;
  tableId?: Id;
  table: string;
  columns: string;
}): ReactNode {
  const { viewStore } = useEditor();
  return (
    <button
      type="button"
      disabled={!tableId}
      onClick={() => tableId && viewStore.getState().reveal(tableId)}
      className="not-disabled:hover:bg-subtle flex min-w-0 flex-1 flex-col rounded-lg border px-2.5 py-2 text-left"
    >
      <span className="text-faint text-2xs">{tableId ? label : `${label}, outside this design`}</span>
      <span className="truncate font-medium">{table}</span>
      <span className="text-muted truncate font-mono text-xs">{columns}</span>
    </button>
  );
}

export function RelationInspector({ relation }: { relation: Relation }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const { id, tableId, columnIds } = relation;
  const typing = useTyping(relation, (patch) => updateRelation(id, patch));
  const update = (patch: Partial<Relation>): void => apply(updateRelation(id, patch));
  const { from, to } = relationEnds(lookup, relation);
  const { oneToOne, optional } = cardinalityOf(lookup, relation);
  const mayBeForeignKey = isForeignKey(lookup, { ...relation, unenforced: undefined });
  const keyIds = lookup.table(tableId)?.primaryKey?.columnIds ?? [];
  const isWholeKey = keyIds.length > 0 && keyIds.every((keyId) => columnIds.includes(keyId));

  return (
    <>
      <InspectorHeader id={id} noun="Relation" icon={Spline} name={`${from.table} → ${to.table}`} />
      <Section title="Meaning">
        <p className="wrap-anywhere">{describeRelation(lookup, relation)}</p>
        <div className="flex gap-2">
          <End label="From" tableId={tableId} {...from} />
          <End label="To" tableId={targetTableId(relation)} {...to} />
        </div>
      </Section>
      <Section title="Rules">
        <div className="flex flex-col gap-3">
          {!mayBeForeignKey && <RelationKeeping relation={relation} />}
          {nestingOf(lookup, relation) !== "embedded" && (
            <div className="flex gap-2">
              <SelectField
                label="On delete"
                value={relation.onDelete}
                options={ACTIONS}
                onChange={(onDelete) => update({ onDelete })}
              />
              <SelectField
                label="On update"
                value={relation.onUpdate}
                options={ACTIONS}
                onChange={(onUpdate) => update({ onUpdate })}
              />
            </div>
          )}
          <div className="flex flex-col gap-1.5">
            <Checkbox checked={oneToOne} disabled={isWholeKey} onChange={(on) => apply(setOneToOne(id, on))}>
              One to one
            </Checkbox>
            <Checkbox
              checked={optional}
              disabled={columnIds.some((columnId) => keyIds.includes(columnId))}
              onChange={(nullable) =>
                apply(combine(...columnIds.map((columnId) => updateColumn(columnId, { nullable }))))
              }
            >
              Optional
            </Checkbox>
            {mayBeForeignKey && (
              <>
                <Checkbox checked={!relation.unenforced} onChange={(on) => update({ unenforced: !on || undefined })}>
                  Enforced by a foreign key
                </Checkbox>
                <Checkbox
                  checked={relation.deferral === "deferred"}
                  onChange={(on) => update({ deferral: on ? "deferred" : undefined })}
                >
                  Checked at commit
                </Checkbox>
              </>
            )}
            <Checkbox checked={relation.snapshot} onChange={(on) => update({ snapshot: on || undefined })}>
              Keeps a snapshot of what it points at
            </Checkbox>
          </div>
          {mayBeForeignKey && <ConstraintName item={relation} update={(patch) => updateRelation(id, patch)} />}
          <TextField label="Comment" multiline {...typing("comment")} />
        </div>
      </Section>
    </>
  );
}
