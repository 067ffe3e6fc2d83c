import { useEffect, useMemo, useRef, type ReactNode } from "react";
import { EditorContext, useDesign, useEditor, useView, type Editor } from "@/components/editor/editor-context";
import { onDemand } from "@/components/ui/on-demand";
import type { governed } from "@/lib/review/conventions/standing";
import type { Design } from "@/lib/schema/model";

const AnswersOffer = onDemand(async () => (await import("./answers-offer")).AnswersOffer);

const hasAnswers = ({ review }: Design): boolean => review.decisions.some(({ topic }) => topic);

/** Puts every edit below it under the design's standing answers. Their code is loaded only once there is one. */
export function GuideProvider({ children }: { children: ReactNode }): ReactNode {
  const editor = useEditor();
  const answered = useDesign(hasAnswers);
  const arrivals = useView((view) => view.arrivals);
  const govern = useRef<typeof governed>(undefined);
  useEffect(() => {
    if (answered) void import("@/lib/review/conventions/standing").then((loaded) => (govern.current = loaded.governed));
  }, [answered]);

  // A design that was just described goes on to its questions.
  useEffect(() => {
    const { design } = editor.designStore.getState();
    const { stage, selection } = editor.viewStore.getState();
    const isFresh = design.review.origin === "drafted" && !hasAnswers(design);
    if (isFresh && !stage && selection.length === 0) editor.viewStore.setState({ panel: "guide" });
  }, [editor]);

  const guided = useMemo(
    (): Editor => ({ ...editor, apply: (edit, options) => editor.apply(govern.current?.(edit) ?? edit, options) }),
    [editor],
  );
  return (
    <EditorContext value={guided}>
      {children}
      {answered && arrivals && <AnswersOffer tableIds={arrivals} />}
    </EditorContext>
  );
}
