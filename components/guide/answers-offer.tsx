import { Compass } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { useSettledDesign } from "@/components/editor/use-settled-design";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { departures, followAnswers } from "@/lib/review/conventions/standing";
import type { Id } from "@/lib/schema/model";

/** Shown for as long as one of these tables departs from an answer. It takes no focus, since the user may be typing. */
export function AnswersOffer({ tableIds }: { tableIds: readonly Id[] }): ReactNode {
  const { apply, viewStore } = useEditor();
  const design = useSettledDesign();
  const found = useMemo(() => departures(design, new Set(tableIds)), [design, tableIds]);
  const [table, ...others] = new Set(found.flatMap(({ tables }) => tables));
  if (!table) return null;
  const close = (): void => viewStore.setState({ arrivals: undefined });
  const follow = (): void => {
    apply(followAnswers(new Set(tableIds)));
    close();
  };
  return (
    <section
      aria-label="Your answers"
      className="bg-raised shadow-popup fixed inset-x-3 top-16 z-30 mx-auto flex max-w-md gap-2.5 rounded-lg border p-3"
    >
      <Compass className="text-accent mt-0.5 size-4 shrink-0" />
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p role="status" className="font-medium">
          {others.length ? `${count(others.length + 1, "new table")} do` : `${table.name} does`} not follow your answers
        </p>
        <p className="text-muted mt-0.5 text-xs">{found.map(({ decision }) => decision.answer).join(" · ")}</p>
        <div className="mt-2 flex justify-end gap-1.5">
          <Button look="ghost" size="small" onClick={close}>
            Leave as written
          </Button>
          <Button look="primary" size="small" onClick={follow}>
            Apply the answers
          </Button>
        </div>
      </div>
    </section>
  );
}
