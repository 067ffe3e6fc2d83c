import { toast } from "sonner";
import { useEditor } from "@/components/editor/editor-context";
import { applyDifference } from "@/lib/formats/merge/three-way";
import type { Preview } from "./previews";

/** Makes the previewed changes as one undo step, on top of whatever teammates have done since the preview. */
export function useApplyPreview(): (preview: Preview, done: string) => void {
  const { apply, designStore } = useEditor();
  return ({ difference }, done) => {
    apply(applyDifference(difference));
    toast.success(done, { description: designStore.getState().canUndo ? "One undo takes it all back." : undefined });
  };
}
