import { wrap } from "comlink";
import { useEffect, useState } from "react";
import { shallow } from "zustand/shallow";
import { useEditor } from "@/components/editor/editor-context";
import type { Finding } from "@/lib/lint/lint";
import type { Design, Id } from "@/lib/schema/model";
import { deltaFrom } from "./design-delta";
import type { Linter } from "./lint.worker";

/** Long enough to wait out typing. */
const PAUSE_MS = 250;

function differsInMeaning(a: Design, b: Design): boolean {
  return (Object.keys(a) as (keyof Design)[]).some((key) => key !== "layout" && a[key] !== b[key]);
}

function worstByObject(findings: readonly Finding[]): Map<Id, "error" | "warning"> {
  const worst = new Map<Id, "error" | "warning">();
  for (const { level, objectId, tableId = objectId, acceptedReason } of findings) {
    if (level === "info" || acceptedReason !== undefined) continue;
    for (const id of [objectId, tableId]) if (worst.get(id) !== "error") worst.set(id, level);
  }
  return worst;
}

/** Lints the design in a worker after each pause in editing. Nothing until the first run is back. */
export function useFindings(): readonly Finding[] | undefined {
  const { designStore, viewStore } = useEditor();
  const [findings, setFindings] = useState<readonly Finding[]>();
  useEffect(() => {
    const worker = new Worker(new URL("./lint.worker.ts", import.meta.url), { type: "module" });
    const lint = wrap<Linter>(worker);
    let sent: Design | undefined;
    const run = (): void => {
      const { design } = designStore.getState();
      void lint(deltaFrom(sent, design)).then((found) => {
        setFindings(found);
        const problems = worstByObject(found);
        // A new map repaints the canvas, and most edits change no finding.
        if (!shallow(problems, viewStore.getState().problems)) viewStore.setState({ problems });
      });
      sent = design;
    };
    // Drawing comes first. It takes up to a millisecond a table, and twice that with a layout.
    const { tables, layout } = designStore.getState().design;
    let timer = setTimeout(run, PAUSE_MS + tables.length * (layout.placements.length ? 1 : 2));
    const unsubscribe = designStore.subscribe(({ design }, before) => {
      if (!differsInMeaning(design, before.design)) return;
      clearTimeout(timer);
      timer = setTimeout(run, PAUSE_MS);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
      worker.terminate();
    };
  }, [designStore, viewStore]);
  return findings;
}
