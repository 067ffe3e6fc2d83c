import { toast } from "sonner";
import { useEditor } from "@/components/editor/editor-context";
import { applyDifference, type Difference } from "@/lib/formats/merge/three-way";

/** Makes previewed changes as one undo step, on top of whatever teammates have done since the preview. */
export function useApplyDifference(): (difference: Difference, done: string) => void {
  const { apply } = useEditor();
  return (difference, done) => {
    apply(applyDifference(difference));
    toast.success(done, { description: "One undo takes it all back." });
  };
}
