import { Compass, MessageSquareText } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { onDemand } from "@/components/ui/on-demand";
import { useReview } from "@/components/wizard/review-context";
import { acceptProposal } from "@/lib/review/drafting/accept";
import { combine } from "@/lib/schema/edits/edit";
import { describeDesign, originOf } from "@/lib/schema/edits/review-notes";
import { newId } from "@/lib/schema/ids";
import { Patterns } from "./patterns";
import { Questions } from "./questions";

const DescribeDialog = onDemand(async () => (await import("./describe-dialog")).DescribeDialog);

const PARTS = ["Questions", "Patterns"] as const;

export function GuidePanel(): ReactNode {
  const { apply } = useEditor();
  const { design } = useReview();
  const [part, setPart] = useState<(typeof PARTS)[number]>("Questions");
  const [describing, setDescribing] = useState(false);
  const describe = (): void => setDescribing(true);
  return (
    <>
      {design.tables.length === 0 ? (
        <EmptyState
          icon={Compass}
          title="Nothing to ask about yet"
          actions={
            <Button look="primary" icon={MessageSquareText} onClick={describe}>
              Describe it
            </Button>
          }
        >
          Describe what you store, or add a table. The guide then asks what the design leaves open.
        </EmptyState>
      ) : (
        <>
          <div className="flex shrink-0 items-center justify-between gap-2 px-4 pt-3">
            <div className="bg-subtle flex rounded-lg p-0.5">
              {PARTS.map((name) => (
                <button
                  key={name}
                  type="button"
                  aria-pressed={part === name}
                  onClick={() => setPart(name)}
                  className="text-muted aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-card h-6 rounded-md px-2.5 text-xs font-medium"
                >
                  {name}
                </button>
              ))}
            </div>
            <Button look="ghost" size="small" icon={MessageSquareText} className="-mr-2" onClick={describe}>
              Describe more
            </Button>
          </div>
          {part === "Questions" ? <Questions /> : <Patterns />}
        </>
      )}
      {describing && (
        <DescribeDialog
          design={design}
          onClose={() => setDescribing(false)}
          onAccept={({ proposal, source }) => {
            const origin = design.tables.length === 0 ? "drafted" : originOf(design.review);
            const described = describeDesign({ source: design.review.source ?? source, origin });
            apply(combine(acceptProposal(proposal, newId()), described));
            setDescribing(false);
          }}
        />
      )}
    </>
  );
}
