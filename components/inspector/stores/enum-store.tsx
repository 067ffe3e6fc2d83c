import type { ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { updateEnum } from "@/lib/schema/edits/enums";
import type { Enum } from "@/lib/schema/model";
import { StoreSelect } from "./store-select";

export function EnumStore({ item, isUsed }: { item: Enum; isUsed: boolean }): ReactNode {
  const { apply } = useEditor();
  return (
    <StoreSelect
      value={item.storeId}
      isLocked={isUsed}
      hint={isUsed ? "It moves with the tables that use it." : "Only this store's tables can use it."}
      onChange={(storeId) => apply(updateEnum(item.id, { storeId, namespaceId: undefined }))}
    />
  );
}
