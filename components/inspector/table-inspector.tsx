import { Table2 } from "lucide-react";
import type { ReactNode } from "react";
import { useDesign, useEditor } from "@/components/editor/editor-context";
import { ParsedField, SelectField, TextField } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import { updateTable } from "@/lib/schema/edits/tables";
import { lookupOf } from "@/lib/schema/lookup";
import type { Table } from "@/lib/schema/model";
import { speaksSql, storeKindOf } from "@/lib/schema/stores";
import { ColumnsSection } from "./columns-section";
import { ChecksSection, UniquesSection } from "./constraints-section";
import { IndexesSection } from "./indexes-section";
import { InspectorHeader } from "./inspector-header";
import { RelationsSection } from "./relations-section";
import { TableStore, usesStores } from "./stores/on-demand";
import { TableNotes } from "./table-notes";
import { useTyping } from "./use-typing";

export function TableInspector({ table }: { table: Table }): ReactNode {
  const { apply } = useEditor();
  const namespaces = useDesign((design) => design.namespaces).filter(({ storeId }) => storeId === table.storeId);
  const hasStores = useDesign(usesStores);
  const kind = useDesign((design) => storeKindOf(lookupOf(design), table));
  const hasConstraints = speaksSql(kind) || kind === "mongodb";
  const typing = useTyping(table, (patch) => updateTable(table.id, patch), ["name"]);
  const setExpectedRows = (text: string): string | undefined => {
    const digits = text.replace(/[\s,_]/g, "");
    if (!/^\d{0,15}$/.test(digits)) return "Enter a whole number.";
    apply(updateTable(table.id, { expectedRows: digits ? Number(digits) : undefined }));
  };

  return (
    <>
      <InspectorHeader id={table.id} noun="Table" icon={Table2} name={typing("name")} />
      {hasStores && <TableStore table={table} />}
      <ColumnsSection table={table} />
      <RelationsSection table={table} />
      {(hasConstraints || table.uniques.length > 0) && <UniquesSection table={table} />}
      {(hasConstraints || table.checks.length > 0) && <ChecksSection table={table} />}
      {(hasConstraints || kind === "firestore" || table.indexes.length > 0) && <IndexesSection table={table} />}
      <Section title="About">
        <div className="flex flex-col gap-3">
          <TableNotes table={table} />
          <TextField label="Comment" multiline placeholder="Stored in the database" {...typing("comment")} />
          <div className="flex gap-2">
            <TextField label="Owner" placeholder="A team or service" {...typing("owner")} />
            <ParsedField
              label="Expected rows"
              placeholder="100,000"
              value={table.expectedRows?.toLocaleString("en") ?? ""}
              onCommit={setExpectedRows}
            />
          </div>
          <div className="flex gap-2">
            <TextField label="Name in code" mono placeholder={table.name} {...typing("modelName")} />
            {namespaces.length > 0 && (
              <SelectField
                label="Schema"
                value={table.namespaceId ?? ""}
                options={[
                  { value: "", label: "The default" },
                  ...namespaces.map(({ id, name }) => ({ value: id, label: name })),
                ]}
                onChange={(id) => apply(updateTable(table.id, { namespaceId: id || undefined }))}
              />
            )}
          </div>
        </div>
      </Section>
    </>
  );
}
