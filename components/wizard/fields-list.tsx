import { useState, type ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { VirtualList } from "@/components/ui/virtual-list";
import type { Change } from "@/lib/review/changes";
import type { SubjectStatus } from "@/lib/review/status";
import { FieldsRow } from "./fields-row";
import { useReview } from "./review-context";
import { isUntouchedSince } from "./untouched";

interface FieldsListProps {
  subjects: readonly SubjectStatus[];
  changes: ReadonlyMap<string, Change[]>;
  /** They are the result of a search, which finds the unchanged ones too. */
  searched: boolean;
  mayApprove: boolean;
  header: ReactNode;
}

const isOpen = ({ state }: SubjectStatus): boolean => state !== "approved";

/**
 * Fields, table by table. Those that wait for a verdict come first, and approving one opens the next. After a release,
 * only those that have been reopened since are listed.
 */
export function FieldsList({ subjects: all, changes, searched, mayApprove, header }: FieldsListProps): ReactNode {
  const { viewStore } = useEditor();
  const [release] = useReview().releases;
  const [showAll, setShowAll] = useState(false);
  const subjects = showAll || searched ? all : all.filter((status) => !isUntouchedSince(release, status));
  const waiting = subjects.filter(isOpen);
  const [openId, setOpenId] = useState(waiting[0]?.subject.id);
  const show = (next: SubjectStatus | undefined): void => {
    setOpenId(next?.subject.id);
    if (next?.subject.tableId) viewStore.getState().reveal(next.subject.tableId);
  };
  const approved = subjects.length - waiting.length;
  const progress = (
    <div className="flex items-center gap-3 px-4 pb-3">
      <div
        role="progressbar"
        aria-label="Approved"
        aria-valuemax={subjects.length}
        aria-valuenow={approved}
        className="bg-line h-1.5 flex-1 overflow-hidden rounded-full"
      >
        <div
          className="bg-success h-full transition-[width]"
          style={{ width: `${(100 * approved) / subjects.length}%` }}
        />
      </div>
      <span className="text-muted text-xs tabular-nums">
        {approved} of {subjects.length} approved
      </span>
    </div>
  );

  return (
    <VirtualList
      label="Tables to review"
      items={[...waiting, ...subjects.filter((status) => !isOpen(status))]}
      keyOf={({ subject }) => subject.id}
      rowHeight={37}
      header={
        <>
          {header}
          {subjects.length < all.length && (
            <div className="flex items-center justify-between gap-2 px-4 pb-3">
              <p className="text-faint text-xs">
                {all.length - subjects.length} unchanged since release {release?.number}
              </p>
              <Button look="ghost" size="small" onClick={() => setShowAll(true)}>
                Show all {all.length}
              </Button>
            </div>
          )}
          {subjects.length > 0 && progress}
        </>
      }
    >
      {(status) => (
        <FieldsRow
          status={status}
          changes={changes.get(status.subject.id)}
          open={status.subject.id === openId}
          mayApprove={mayApprove}
          onToggle={() => show(status.subject.id === openId ? undefined : status)}
          onApproved={() => show(waiting[waiting.indexOf(status) + 1] ?? waiting.find((other) => other !== status))}
        />
      )}
    </VirtualList>
  );
}
