import type { Design } from "@/lib/schema/model";
import { DESIGN_SHAPE, type Fields, type Item, type Shape } from "./document-format";

function withoutShared(shape: Shape, fields: Fields, other: Fields): Fields {
  const kept = { ...fields };
  for (const key of Object.keys(shape.lists ?? {})) {
    const [mine, theirs] = [fields[key], other[key]] as [Item[], Item[]];
    const moved = mine === theirs ? [] : mine.filter((item, at) => item !== theirs[at]);
    const shared = new Set(moved.length ? theirs : []);
    kept[key] = moved.filter((item) => !shared.has(item));
  }
  for (const [key, part] of Object.entries(shape.objects ?? {})) {
    kept[key] = withoutShared(part, fields[key] as Fields, other[key] as Fields);
  }
  return kept;
}

/**
 * A design without the tables, relations and other objects that another projection of its document shares with it.
 * Work on what is left costs as much as the edit between them, however large the design is.
 */
export function changedPart(design: Design, other: Design): Design {
  return { ...(withoutShared(DESIGN_SHAPE, design, other) as Design), stores: design.stores };
}
