import { useEffect, useState } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { askServer } from "@/components/ui/call-server";
import type { Outcome } from "@/lib/schema/outcome";

const WAIT_MS = 1500;

/** The answer to a request, asked again after edits and announcements. The last answer stays in the meantime. */
export function useFresh<Value>(request: (designId: string) => Promise<Outcome<Value>>): Outcome<Value> | undefined {
  const { designId, designStore, connection } = useEditor();
  const [answer, setAnswer] = useState<Outcome<Value>>();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const load = (): void => {
      clearTimeout(timer);
      timer = undefined;
      void askServer(() => request(designId)).then((outcome) =>
        setAnswer((last) => (last?.ok && !outcome.ok ? last : outcome)),
      );
    };
    const stops = [
      designStore.subscribe(() => (timer = timer ?? setTimeout(load, WAIT_MS))),
      connection.state.subscribe((now, before) => now.revision !== before.revision && load()),
      () => clearTimeout(timer),
    ];
    load();
    return () => stops.forEach((stop) => stop());
  }, [request, designId, designStore, connection]);
  return answer;
}
