import { useCallback, useState, type ReactNode } from "react";
import { listActivity } from "@/app/actions/history";
import { Button } from "@/components/ui/button";
import { Loading } from "@/components/ui/empty-state";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { TimeAgo } from "@/components/ui/time-ago";
import { groupBy } from "@/lib/schema/lookup";
import type { ActivityEvent } from "@/lib/server/history/activity";
import { Avatar } from "./avatar";
import { useFresh } from "./use-fresh";

const MOST_NAMED = 4;

function inWords(event: ActivityEvent): string {
  if ("text" in event) return event.text;
  const deeds = [...groupBy(event.touches, ({ type }) => type)].map(([type, touches]) => {
    const names = touches.slice(0, MOST_NAMED).map(({ name }) => name || "something unnamed");
    const rest = touches.length - names.length;
    const more = rest > 0 ? [`${event.more ? "many" : rest} more`] : [];
    return `${type} ${new Intl.ListFormat("en-GB").format([...names, ...more])}`;
  });
  return deeds.join("; ");
}

export function ActivityLog(): ReactNode {
  /** For each step back, the id that its page starts before. */
  const [steps, setSteps] = useState<number[]>([]);
  const beforeId = steps.at(-1);
  const page = useFresh(useCallback((designId: string) => listActivity(designId, beforeId), [beforeId]));
  if (!page) return <Loading title="Loading the activity" />;
  if (!page.ok) return <ProblemCallout title="The activity could not be loaded" problems={page.problems} />;
  const { entries, hasOlder } = page.value;
  const last = entries.at(-1);
  return (
    <>
      <ol aria-label="Activity" className="flex flex-col gap-3">
        {entries.map(({ id, userId, who, at, event }) => (
          <li key={id} className="flex gap-2.5">
            <Avatar userId={userId} name={who} className="mt-0.5" />
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p className="text-muted">
                <span className="text-ink font-medium">{who}</span> {inWords(event)}
              </p>
              <p className="text-faint text-xs">
                <TimeAgo iso={at} />
              </p>
            </div>
          </li>
        ))}
      </ol>
      {(hasOlder || steps.length > 0) && (
        <div className="flex justify-between">
          <Button size="small" disabled={steps.length === 0} onClick={() => setSteps(steps.slice(0, -1))}>
            Newer
          </Button>
          <Button
            size="small"
            disabled={!hasOlder || last?.id === beforeId}
            onClick={() => last && setSteps([...steps, last.id])}
          >
            Older
          </Button>
        </div>
      )}
    </>
  );
}
