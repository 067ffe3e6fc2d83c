import { findById } from "../lookup";
import type { Group, Id, Layout, Placement, Point, StickyNote } from "../model";
import { freeName } from "../naming";
import { combine, filterShared, mapShared, patched, patchItem, type Edit, type Patch } from "./edit";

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

function changeLayout(change: (layout: Layout) => Patch<Layout>): Edit {
  return (design) => patched(design, { layout: patched(design.layout, change(design.layout)) });
}

/** Like `place`, for ids that may also be those of sticky notes and groups. Each takes what applies to it. */
export function restyle(patches: ReadonlyMap<Id, Patch<Placement>>): Edit {
  return (design) => {
    const { notes, groups } = design.layout;
    const only = (id: Id, keys: string[]): object =>
      Object.fromEntries(Object.entries(patches.get(id) ?? {}).filter(([key]) => keys.includes(key)));
    return combine(
      place(new Map([...patches].filter(([id]) => !findById(notes, id) && !findById(groups, id)))),
      changeLayout(() => ({
        notes: mapShared(notes, (note) => patched(note, only(note.id, ["position", "color"]))),
        groups: mapShared(groups, (group) => patched(group, only(group.id, ["color"]))),
      })),
    )(design);
  };
}

/** `pinned` marks a move as made by hand. Without it, the objects keep the mark that they have. */
export function moveObjects(positions: ReadonlyMap<Id, Point>, mark: Pick<Placement, "pinned"> = {}): Edit {
  return restyle(new Map([...positions].map(([id, { x, y }]) => [id, { position: { x, y }, ...mark }])));
}

export function colorObjects(ids: readonly Id[], color: Placement["color"]): Edit {
  return restyle(new Map(ids.map((id) => [id, { color }])));
}

export function addNote(note: StickyNote): Edit {
  return changeLayout(({ notes }) => ({ notes: [...notes, note] }));
}

export function updateNote(id: Id, patch: Patch<StickyNote>): Edit {
  return changeLayout(({ notes }) => ({ notes: patchItem(notes, id, patch) }));
}

/** Moves objects into a group, or out of any. A group that is left empty goes, since nothing would show it. */
export function setGroup(ids: readonly Id[], groupId: Id | undefined): Edit {
  return combine(
    restyle(new Map(ids.map((id) => [id, { groupId }]))),
    changeLayout(({ groups, placements }) => {
      const used = new Set(placements.map((placement) => placement.groupId));
      return { groups: filterShared(groups, ({ id }) => used.has(id)) };
    }),
  );
}

export function addGroup(id: Id, memberIds: readonly Id[]): Edit {
  return combine(
    changeLayout(({ groups }) => ({ groups: [...groups, { id, name: freeName("Group", groups) }] })),
    setGroup(memberIds, id),
  );
}

export function updateGroup(id: Id, patch: Patch<Group>): Edit {
  return changeLayout(({ groups }) => ({ groups: patchItem(groups, id, patch) }));
}
