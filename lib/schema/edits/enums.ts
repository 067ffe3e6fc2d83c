import { primaryStore } from "../create";
import { derivedId } from "../ids";
import type { Enum, EnumValue, Id } from "../model";
import { freeName, spell, tableStyleOf } from "../naming";
import { mapShared, moveItem, patched, putItem, type Edit, type Patch } from "./edit";

export function addEnum(id: Id, name?: string, values: readonly string[] = []): Edit {
  return (design) => {
    const item: Enum = {
      id,
      storeId: primaryStore(design).id,
      name: name ?? freeName(spell(tableStyleOf(design), "new enum"), [...design.enums, ...design.tables]),
      values: values.map((value) => ({ id: derivedId(id, value), name: value })),
    };
    return { ...design, enums: [...design.enums, item] };
  };
}

function changeEnum(id: Id, change: (item: Enum) => Patch<Enum>): Edit {
  return (design) =>
    patched(design, {
      enums: mapShared(design.enums, (item) => (item.id === id ? patched(item, change(item)) : item)),
    });
}

export function updateEnum(id: Id, patch: Patch<Enum>): Edit {
  return changeEnum(id, () => patch);
}

export function putEnumValue(enumId: Id, value: EnumValue): Edit {
  return changeEnum(enumId, ({ values }) => ({ values: putItem(values, value) }));
}

export function moveEnumValue(enumId: Id, id: Id, toIndex: number): Edit {
  return changeEnum(enumId, ({ values }) => ({ values: moveItem(values, id, toIndex) }));
}
