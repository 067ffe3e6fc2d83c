import type { Id, Placement } from "../model";
import { mapShared, patched, type Edit, type Patch } from "./edit";

/** Changes how tables, enums and views are drawn, by their ids. */
export function place(patches: ReadonlyMap<Id, Patch<Placement>>): Edit {
  return (design) => {
    const { placements } = design.layout;
    const known = new Set(placements.map(({ id }) => id));
    const fresh = [...patches.keys()].filter((id) => !known.has(id)).map((id): Placement => ({ id }));
    const next = mapShared(fresh.length ? [...placements, ...fresh] : placements, (placement) =>
      patched(placement, patches.get(placement.id) ?? {}),
    );
    return patched(design, { layout: patched(design.layout, { placements: next }) });
  };
}
