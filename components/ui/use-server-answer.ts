import { useEffect, useState } from "react";
import type { Outcome } from "@/lib/schema/outcome";
import { askServer } from "./call-server";

/** The outcome of the latest request, or nothing while it is under way. A new function is a new request. */
export function useServerAnswer<Value>(
  request: (() => Promise<Outcome<Value>>) | undefined,
): Outcome<Value> | undefined {
  const [answer, setAnswer] = useState<{ request: unknown; outcome: Outcome<Value> }>();
  useEffect(() => {
    if (!request) return;
    let current = true;
    void askServer(request).then((outcome) => current && setAnswer({ request, outcome }));
    return () => {
      current = false;
    };
  }, [request]);
  return answer?.request === request ? answer?.outcome : undefined;
}
