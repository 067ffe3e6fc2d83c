import clsx from "clsx";
import { Check, RotateCcw } from "lucide-react";
import type { ReactNode } from "react";
import { replyToThread, resolveThread } from "@/app/actions/comments";
import { useEditor, useMay } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { tellServer } from "@/components/ui/call-server";
import { TimeAgo } from "@/components/ui/time-ago";
import type { Target } from "@/lib/collab/targets";
import type { Stage } from "@/lib/schema/kinds";
import type { Thread } from "@/lib/server/comments";
import { Avatar } from "./avatar";
import { CommentForm } from "./comment-form";

interface ThreadCardProps {
  thread: Thread;
  /** Absent once it has been deleted. */
  target: Target | undefined;
  highlighted: boolean;
}

export function ThreadCard({ thread, target, highlighted }: ThreadCardProps): ReactNode {
  const { designId, viewStore } = useEditor();
  const mayComment = useMay("review");
  const { id: threadId, resolvedBy, comments } = thread;
  const name = target?.name ?? thread.targetName;
  const open = resolvedBy === null;
  const show = ({ id, kind, cardId = id }: Target): void => {
    if (kind === "stage") viewStore.setState({ stage: id as Stage, selection: [] });
    else if (kind === "column" || kind === "index") viewStore.getState().reveal(cardId, id);
    else viewStore.getState().reveal(id);
  };
  return (
    <li
      aria-label={`Thread on ${name}`}
      className={clsx("bg-raised shadow-card rounded-lg border", highlighted && "border-accent/60")}
    >
      <div className="flex h-9 items-center gap-2 border-b pr-1 pl-3">
        <button
          type="button"
          disabled={!target}
          onClick={() => target && show(target)}
          className="not-disabled:hover:text-accent min-w-0 truncate rounded font-medium disabled:line-through"
        >
          {name}
        </button>
        <span className="text-faint mr-auto text-xs">{target?.kind ?? "deleted"}</span>
        {mayComment && (
          <Button
            look="ghost"
            size="small"
            icon={open ? Check : RotateCcw}
            onClick={() => void tellServer(() => resolveThread(designId, { threadId, resolved: open }))}
          >
            {open ? "Resolve" : "Reopen"}
          </Button>
        )}
      </div>
      <div className="flex flex-col gap-3 p-3">
        {comments.map(({ id, userId, who, text, at }) => (
          <div key={id} className="flex gap-2.5">
            <Avatar userId={userId} name={who} />
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p className="text-faint text-xs">
                <span className="text-ink mr-1 font-semibold">{who}</span> <TimeAgo iso={at} />
              </p>
              <p className="whitespace-pre-wrap">{text}</p>
            </div>
          </div>
        ))}
        {!open && <p className="text-success text-xs font-medium">Resolved by {resolvedBy}</p>}
        {open && mayComment && (
          <CommentForm
            label="Reply"
            submitLabel="Send reply"
            onSend={(text) => replyToThread(designId, { threadId, text })}
          />
        )}
      </div>
    </li>
  );
}
