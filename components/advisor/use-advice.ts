import { useEffect, useRef, useState } from "react";
import { cancelAdvice, startAdvice } from "@/app/actions/advice";
import { useEditor } from "@/components/editor/editor-context";
import { askServer } from "@/components/ui/call-server";
import type { Advice, AdviceProgress } from "@/lib/advisor/advice";
import { newId } from "@/lib/schema/ids";
import type { Id, NamedQuery } from "@/lib/schema/model";
import { fail, type Outcome } from "@/lib/schema/outcome";

export type AdviceRun =
  | { state: "idle" }
  | { state: "running"; progress?: AdviceProgress }
  /** `queries` are those that it was for, and `ids` the id that each new index gets in the design. */
  | { state: "done"; outcome: Outcome<Advice>; queries: readonly NamedQuery[]; ids: ReadonlyMap<Id, Id> };

export interface Advisor {
  run: AdviceRun;
  start: (url?: string) => void;
  cancel: () => void;
}

/** A run ends with the component that started it. */
export function useAdvice(): Advisor {
  const { designId, connection, designStore } = useEditor();
  const [run, setRun] = useState<AdviceRun>({ state: "idle" });
  const current = useRef<AbortController>(undefined);
  useEffect(() => () => current.current?.abort(), []);

  async function follow(url: string | undefined, signal: AbortSignal): Promise<Outcome<Advice>> {
    await connection.whenSaved();
    signal.throwIfAborted();
    const started = await startAdvice(designId, { url });
    if (!started.ok) return started;
    const reader = started.value.getReader();
    for (let next = await reader.read(); !next.done && !signal.aborted; next = await reader.read()) {
      if ("ok" in next.value) return next.value;
      setRun({ state: "running", progress: next.value });
    }
    return fail({ message: "The server stopped before it had an answer." });
  }

  function start(url?: string): void {
    const { signal } = (current.current = new AbortController());
    const { queries } = designStore.getState().design.review;
    signal.addEventListener("abort", () => void askServer(() => cancelAdvice(designId)));
    setRun({ state: "running" });
    void askServer(() => follow(url, signal)).then((outcome) => {
      if (signal.aborted) return;
      current.current = undefined;
      const ids = new Map(outcome.ok ? outcome.value.create.map(({ index }) => [index.id, newId()]) : []);
      setRun({ state: "done", outcome, queries, ids });
    });
  }

  function cancel(): void {
    current.current?.abort();
    setRun({ state: "idle" });
  }
  return { run, start, cancel };
}
