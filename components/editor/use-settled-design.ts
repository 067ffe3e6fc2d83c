import { useDeferredValue, useEffect, useState } from "react";
import type { Design } from "@/lib/schema/model";
import { useEditor } from "./editor-context";

/** Up to this size, going over the whole design costs less than a frame. */
const SMALL_TABLES = 100;
const PAUSE_MS = 300;

/** The design for views that go over all of it. A large one is passed on only at a pause in editing. */
export function useSettledDesign(): Design {
  const { designStore } = useEditor();
  const [design, setDesign] = useState(designStore.getState().design);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const follow = (): void => {
      const latest = designStore.getState().design;
      clearTimeout(timer);
      if (latest.tables.length <= SMALL_TABLES) setDesign(latest);
      else timer = setTimeout(setDesign, PAUSE_MS, latest);
    };
    follow();
    const unsubscribe = designStore.subscribe(follow);
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [designStore]);
  return useDeferredValue(design);
}
