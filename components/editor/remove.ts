import { useCallback } from "react";
import { toast } from "sonner";
import { count } from "@/components/ui/count";
import { removalOf, removeObjects } from "@/lib/schema/edits/removal";
import { groupBy } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { useEditor } from "./editor-context";

interface Named {
  id: Id;
  noun: string;
  name?: string;
}

/** Everything that can go, except the parts of tables that go themselves: those need no mention. */
function mentionable(design: Design, gone: ReadonlySet<Id>): Named[] {
  const as = (noun: string, items: { id: Id; name?: string }[]): Named[] =>
    items.map(({ id, name }) => ({ id, noun, name }));
  const parts = design.tables
    .filter((table) => !gone.has(table.id))
    .flatMap((table) => [
      ...as("column", table.columns),
      ...as("primary key", table.primaryKey ? [table.primaryKey] : []),
      ...as("unique", table.uniques),
      ...as("check", [...table.checks, ...table.exclusions]),
      ...as("index", table.indexes),
    ]);
  return [
    ...as("table", design.tables),
    ...as("enum", design.enums),
    ...design.enums.flatMap(({ id, values }) => (gone.has(id) ? [] : as("enum value", values))),
    ...as("relation", design.relations),
    ...parts,
    ...as("domain", design.domains),
    ...as("sequence", design.sequences),
    ...design.sources.flatMap((source) => as(source.kind.replace(/[A-Z]/g, " $&").toLowerCase(), [source])),
    ...as("group", design.layout.groups),
    ...as("note", design.layout.notes),
  ].filter(({ id }) => gone.has(id));
}

const MOST_NAMED = 3;

function list(items: Named[]): string {
  const phrases = [...groupBy(items, ({ noun }) => noun)].flatMap(([noun, members]) =>
    members.length <= MOST_NAMED && members.every(({ name }) => name)
      ? members.map(({ name }) => `${noun} ${name}`)
      : [count(members.length, noun)],
  );
  return new Intl.ListFormat("en").format(phrases);
}

/** Deletes objects, says what went with them, and offers to undo it. */
export function useRemove(): (ids: readonly Id[]) => void {
  const { designStore, viewStore, apply } = useEditor();
  return useCallback(
    (ids) => {
      if (ids.length === 0) return;
      const { design, undo } = designStore.getState();
      const gone = removalOf(design, ids);
      const asked = new Set(ids);
      const named = mentionable(design, gone);
      const others = named.filter(({ id }) => !asked.has(id));
      apply(removeObjects(ids));
      viewStore.setState(({ selection }) => ({ selection: selection.filter((id) => !gone.has(id)) }));

      // The button undoes the last step, so it is withdrawn as soon as that is another one.
      const stopWatching = designStore.subscribe(() => {
        toast.dismiss(toastId);
        stopWatching();
      });
      const toastId = toast(`Deleted ${list(named.filter(({ id }) => asked.has(id))) || "it"}`, {
        description: others.length ? `With it went ${list(others)}.` : undefined,
        action: { label: "Undo", onClick: undo },
        duration: 8000,
      });
    },
    [designStore, viewStore, apply],
  );
}
