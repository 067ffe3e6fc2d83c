import { MessagesSquare } from "lucide-react";
import { useState, type ReactNode } from "react";
import { startThread } from "@/app/actions/comments";
import { useDesign, useEditor, useMay, useTeam, useView } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { EmptyState, Loading } from "@/components/ui/empty-state";
import { findTarget, type Target } from "@/lib/collab/targets";
import { STAGES } from "@/lib/schema/kinds";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { CommentForm } from "./comment-form";
import { InlineSelect } from "./inline-select";
import { ThreadCard } from "./thread-card";

/** The selected object and all that belongs to it. */
function idsAround(design: Design, id: Id | undefined): Id[] {
  if (id === undefined) return [];
  const lookup = lookupOf(design);
  const table = lookup.table(id);
  return [
    id,
    ...(table ? [...table.columns, ...lookup.relationsFrom(id), ...table.indexes].map((part) => part.id) : []),
  ];
}

function NewThread({ targets, suggested }: { targets: Target[]; suggested: Id }): ReactNode {
  const { designId, connection } = useEditor();
  const [choice, setChoice] = useState<{ over: Id; id: Id }>();
  const targetId = choice?.over === suggested ? choice.id : suggested;
  const send = async (text: string): ReturnType<typeof startThread> => {
    await connection.whenSaved();
    return startThread(designId, { targetId, text });
  };
  return (
    <div className="flex flex-col gap-2 border-b px-4 py-3">
      <div className="flex items-center gap-2">
        <span className="text-muted shrink-0 text-xs font-medium">Comment on</span>
        <InlineSelect
          label="Comment on"
          value={targetId}
          options={targets.map(({ id, kind, name }) => ({ value: id, label: `${name} (${kind})` }))}
          className="flex-1"
          onChange={(id) => setChoice({ over: suggested, id })}
        />
      </div>
      <CommentForm label="Write a comment" submitLabel="Comment" onSend={send} />
    </div>
  );
}

export function CommentsPanel(): ReactNode {
  const design = useDesign((current) => current);
  const threads = useTeam((state) => state.threads);
  const selectedId = useView(({ selection }) => (selection.length === 1 ? selection[0] : undefined));
  const partId = useView((view) => view.partId);
  const stage = useView((view) => view.stage);
  const mayComment = useMay("review");
  const [resolvedShown, setResolvedShown] = useState(false);
  if (!threads) return <Loading title="Loading the comments" />;

  const around = idsAround(design, selectedId);
  const targets = [...around, ...STAGES].flatMap((id) => findTarget(design, id) ?? []);
  const suggested = [partId, selectedId, stage].find((id) => targets.some((target) => target.id === id)) ?? STAGES[0];
  const nearness = ({ targetId }: { targetId: Id }): number =>
    Number(around.includes(targetId)) + Number(targetId === suggested);
  const open = threads.filter(({ resolvedBy }) => resolvedBy === null).sort((a, b) => nearness(b) - nearness(a));
  const resolved = threads.filter(({ resolvedBy }) => resolvedBy !== null);
  const listOf = (label: string, shown: typeof threads): ReactNode => (
    <ul aria-label={label} className="flex flex-col gap-3">
      {shown.map((thread) => (
        <ThreadCard
          key={thread.id}
          thread={thread}
          target={findTarget(design, thread.targetId)}
          highlighted={around.includes(thread.targetId)}
        />
      ))}
    </ul>
  );
  return (
    <>
      {mayComment && <NewThread targets={targets} suggested={suggested} />}
      <div className="flex flex-1 flex-col gap-3 p-4">
        {open.length > 0
          ? listOf("Open threads", open)
          : !resolvedShown && (
              <EmptyState icon={MessagesSquare} title="No open threads">
                {mayComment
                  ? "Select a table, a column or a relation to comment on it."
                  : "Reviewers' and editors' comments appear here."}
              </EmptyState>
            )}
        {resolved.length > 0 && (
          <Button
            look="ghost"
            size="small"
            aria-expanded={resolvedShown}
            onClick={() => setResolvedShown(!resolvedShown)}
          >
            {resolvedShown ? "Hide" : "Show"} {count(resolved.length, "resolved thread")}
          </Button>
        )}
        {resolvedShown && listOf("Resolved threads", resolved)}
      </div>
    </>
  );
}
