import type { ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { SelectField } from "@/components/ui/field";
import { updateRelation } from "@/lib/schema/edits/relations";
import { targetTableId } from "@/lib/schema/lookup";
import type { Relation } from "@/lib/schema/model";
import { crossesStores, nestingOf, nestingsIn, storeKindOf } from "@/lib/schema/stores";

const CHOICES = {
  reference: [
    "A reference",
    "Each row is stored by itself and holds the key. For rows that are many, shared or read alone.",
  ],
  embedded: ["Embedded", "The rows are part of their target's document. For a few that are read and changed with it."],
  subcollection: [
    "A subcollection",
    "The rows are documents under their target's path. For many that belong to one parent.",
  ],
} as const;

/** How a relation is kept where there can be no foreign key. */
export function RelationKeeping({ relation }: { relation: Relation }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const [table, target] = [relation.tableId, targetTableId(relation) ?? ""].map(lookup.table);
  if (crossesStores(lookup, relation)) {
    const [from, to] = [table, target].map((end) => lookup.store(end?.storeId ?? "")?.name);
    return (
      <p className="text-muted wrap-anywhere">
        A reference from the store {from} to the store {to}. The rules below are written down for the application.
      </p>
    );
  }
  const possible = nestingsIn(storeKindOf(lookup, table)).filter((nesting) =>
    nestingOf(lookup, { ...relation, nesting }),
  );
  const value = nestingOf(lookup, relation) ?? "reference";
  return (
    possible.length > 0 && (
      <SelectField
        label="Kept as"
        value={value}
        hint={CHOICES[value][1]}
        options={(["reference", ...possible] as const).map((choice) => ({ value: choice, label: CHOICES[choice][0] }))}
        onChange={(choice) =>
          apply(updateRelation(relation.id, { nesting: choice === "reference" ? undefined : choice }))
        }
      />
    )
  );
}
