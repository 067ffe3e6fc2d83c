import { addEnum } from "@/lib/schema/edits/enums";
import type { Edit } from "@/lib/schema/edits/edit";
import { addTable } from "@/lib/schema/edits/tables";
import { newId } from "@/lib/schema/ids";
import type { Id } from "@/lib/schema/model";
import { useEditor } from "./editor-context";

/** Each adds an object, brings it into view and opens it in the inspector, ready to be named. */
export function useAddObjects(): { newTable: () => void; newTableIn: (storeId: Id) => void; newEnum: () => void } {
  const { apply, viewStore } = useEditor();
  const add = (edit: (id: Id) => Edit): void => {
    const id = newId();
    apply(edit(id));
    viewStore.getState().reveal(id);
    viewStore.setState({ panel: "inspector", panelShown: true, namingId: id });
  };
  return {
    newTable: () => add(addTable),
    newTableIn: (storeId) => add((id) => addTable(id, undefined, storeId)),
    newEnum: () => add((id) => addEnum(id, undefined, ["value"])),
  };
}
