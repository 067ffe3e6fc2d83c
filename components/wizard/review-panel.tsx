import { Compass, ListChecks } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor, useView } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { EmptyState, Loading } from "@/components/ui/empty-state";
import { STORE_LABELS } from "@/lib/review/words";
import { countsOf } from "@/lib/schema/counts";
import { NextStepButton } from "./next-step-button";
import { useReview } from "./review-context";
import { StageList } from "./stage-list";
import { StageReview } from "./stage-review";

function Overview(): ReactNode {
  const { viewStore } = useEditor();
  const { design } = useReview();
  const { tables, columns, foreignKeys } = countsOf(design);
  const stores = design.stores.map(({ kind }) => STORE_LABELS[kind]);
  return (
    <div className="flex flex-col gap-4 p-4">
      <div>
        <h2 className="text-base font-semibold">Four steps to a release</h2>
        <p className="text-muted mt-0.5">
          {[...stores, count(tables, "table"), count(columns, "column"), count(foreignKeys, "relation")].join(" · ")}
        </p>
      </div>
      <StageList />
      <NextStepButton />
      <Button icon={Compass} onClick={() => viewStore.getState().showPanel("guide")}>
        Go through the design questions
      </Button>
      <p className="text-faint text-xs">
        An approval is tied to what it covers. A later edit reopens only the step, and the table, that it changed.
      </p>
    </div>
  );
}

export function ReviewPanel(): ReactNode {
  const stage = useView((view) => view.stage);
  const { design, loaded } = useReview();
  if (design.tables.length === 0) {
    return (
      <EmptyState icon={ListChecks} title="Nothing to review yet">
        Add a table. The design is then approved in four steps: entities, fields, relations and indexes.
      </EmptyState>
    );
  }
  if (!loaded) return <Loading title="Loading the approvals" />;
  return stage ? <StageReview key={stage} stage={stage} /> : <Overview />;
}
