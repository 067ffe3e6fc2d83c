import { useState, type ReactNode } from "react";
import { useDesign } from "@/components/editor/editor-context";
import { Checkbox, SelectField, TextField } from "@/components/ui/field";
import { SearchBox } from "@/components/ui/search-box";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import type { DraftRequest } from "@/lib/server/releases/draft";

export type BriefChoice = Pick<DraftRequest, "feature" | "withDdl">;

const MOST_LISTED = 40;
const [WHOLE, PICKED] = ["whole design", "picked tables"];

/** The feature, once it has a name and a table. */
export function chosenFeature({ feature }: BriefChoice): BriefChoice["feature"] {
  return feature?.name.trim() && feature.tableIds.length ? feature : undefined;
}

/** Chooses what a brief covers: all, a canvas group, or some tables under a feature's name. */
export function BriefOptions({
  value,
  offersDdl,
  onChange,
}: {
  value: BriefChoice;
  offersDdl?: boolean;
  onChange: (value: BriefChoice) => void;
}): ReactNode {
  const design = useDesign((current) => current);
  const [scope, setScope] = useState(value.feature ? PICKED : WHOLE);
  const [search, setSearch] = useState("");
  const { name = "", tableIds = [] } = value.feature ?? {};
  const setFeature = (feature: BriefChoice["feature"]): void => onChange({ feature });
  const chooseScope = (id: Id): void => {
    const group = design.layout.groups.find((item) => item.id === id);
    const members = design.layout.placements.filter(
      (placement) => placement.groupId === id && lookupOf(design).table(placement.id),
    );
    setScope(id);
    setFeature(
      id === WHOLE ? undefined : { name: group?.name ?? "Feature", tableIds: members.map((member) => member.id) },
    );
  };
  const tables = design.tables.filter(
    (table) => !table.junction && !table.partitionOf && table.name.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <div className="flex flex-col gap-2.5 p-4">
      <SelectField
        label="Covers"
        value={scope}
        onChange={chooseScope}
        options={[
          { value: WHOLE, label: "The whole design" },
          { value: PICKED, label: "One feature" },
          ...design.layout.groups.map((group) => ({ value: group.id, label: `Group: ${group.name}` })),
        ]}
      />
      {value.feature && (
        <>
          <TextField
            label="Feature name"
            value={name}
            hint={name.trim() && tableIds.length ? undefined : "Name it, and tick its tables."}
            onChange={(text) => setFeature({ name: text, tableIds })}
          />
          {design.tables.length > MOST_LISTED && <SearchBox label="Find a table" value={search} onChange={setSearch} />}
          <div role="group" aria-label="Its tables" className="flex flex-col gap-1">
            {tables.slice(0, MOST_LISTED).map((table) => (
              <Checkbox
                key={table.id}
                checked={tableIds.includes(table.id)}
                onChange={(on) =>
                  setFeature({
                    name,
                    tableIds: on ? [...tableIds, table.id] : tableIds.filter((id) => id !== table.id),
                  })
                }
              >
                {displayName(lookupOf(design), table)}
              </Checkbox>
            ))}
          </div>
        </>
      )}
      {offersDdl && !value.feature && (
        <Checkbox checked={value.withDdl} onChange={(withDdl) => onChange({ withDdl })}>
          Append the draft DDL
        </Checkbox>
      )}
    </div>
  );
}
