import { useEffect, useMemo, useState } from "react";
import { getApprovedContent } from "@/app/actions/review";
import { useEditor } from "@/components/editor/editor-context";
import type { Mark } from "@/components/editor/view-store";
import { askServer } from "@/components/ui/call-server";
import { changesBetween, type Change } from "@/lib/review/changes";
import type { Item } from "@/lib/review/items";
import type { StageStatus } from "@/lib/review/status";
import type { Id } from "@/lib/schema/model";
import type { StoredVerdict } from "@/lib/server/review";

function marksOf(changes: Iterable<Change[]>): Map<Id, Mark> {
  const marks = new Map<Id, Mark>();
  for (const { type, item } of [...changes].flat()) {
    marks.set(item.id, type);
    if (item.ownerId && !marks.has(item.ownerId)) marks.set(item.ownerId, "changed");
  }
  return marks;
}

/** For each subject that was approved and has changed since, what changed. The canvas is told to mark it. */
export function useChanges({ subjects }: StageStatus<StoredVerdict>): ReadonlyMap<string, Change[]> {
  const { designId, viewStore } = useEditor();
  const [contents, setContents] = useState<Record<number, Item[]>>({});
  const changed = useMemo(
    () =>
      subjects.flatMap(({ subject, approval }) =>
        approval && approval.fingerprint !== subject.fingerprint ? [{ subject, approval }] : [],
      ),
    [subjects],
  );

  const missing = changed.flatMap(({ approval }) => (approval.id in contents ? [] : [approval.id])).join();
  useEffect(() => {
    if (!missing) return;
    void askServer(() => getApprovedContent(designId, missing.split(",").map(Number))).then((outcome) => {
      if (outcome.ok) setContents((known) => ({ ...known, ...outcome.value }));
    });
  }, [designId, missing]);

  const changes = useMemo(() => {
    const entries = changed.flatMap(({ subject, approval }) => {
      const approved = contents[approval.id];
      return approved ? [[subject.id, changesBetween(approved, subject.content)] as const] : [];
    });
    return new Map(entries);
  }, [changed, contents]);

  useEffect(() => {
    if (changes.size === 0) return;
    viewStore.setState({ marks: marksOf(changes.values()) });
    return () => viewStore.setState({ marks: new Map() });
  }, [changes, viewStore]);
  return changes;
}
