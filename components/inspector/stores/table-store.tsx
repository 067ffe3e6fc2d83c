import { useState, type ReactNode } from "react";
import { useEditor, useLookup } from "@/components/editor/editor-context";
import { NoticeList } from "@/components/ui/notice-list";
import { Section } from "@/components/ui/section";
import { moveTable } from "@/lib/dialects/convert/move-table";
import { STORE_LABELS } from "@/lib/schema/kinds";
import type { Id, Table } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { storeKindOf } from "@/lib/schema/stores";
import { FirestoreQueries } from "./firestore-queries";
import { StoreSelect } from "./store-select";
import { TableSettings } from "./table-settings";

/** Where a table lives, and what that store needs to know of it. */
export function TableStore({ table }: { table: Table }): ReactNode {
  const { apply, designStore } = useEditor();
  const kind = storeKindOf(useLookup(), table);
  const [last, setLast] = useState<{ storeId: Id; notices?: Notice[]; refusal?: string }>();
  const moveTo = (storeId: Id): void => {
    const outcome = moveTable(designStore.getState().design, table.id, storeId);
    if (!outcome.ok) return setLast({ storeId: table.storeId, refusal: outcome.problems[0]?.message });
    apply(() => outcome.value.design);
    setLast({ storeId, notices: outcome.value.notices });
  };
  // What a move has changed is no longer so once it is undone.
  const { notices = [], refusal } = last?.storeId === table.storeId ? last : {};
  return (
    <>
      <Section title="Store" action={<span className="text-faint mr-1.5 text-xs">{STORE_LABELS[kind]}</span>}>
        <div className="flex flex-col gap-3">
          <StoreSelect value={table.storeId} error={refusal} onChange={moveTo} />
          {notices.length > 0 && <NoticeList label="What the move changed" notices={notices} />}
          <TableSettings table={table} kind={kind} />
        </div>
      </Section>
      {kind === "firestore" && <FirestoreQueries table={table} />}
    </>
  );
}
