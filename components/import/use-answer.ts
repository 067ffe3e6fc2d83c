import { useEffect, useState } from "react";

export interface Answer<Value> {
  /** The answer to this question, or to the one before it while `pending`. */
  value?: Value;
  pending: boolean;
}

/** Asks again whenever `ask` is another function, and drops answers that come too late. */
export function useAnswer<Value>(ask: (() => Promise<Value>) | undefined): Answer<Value> {
  const [done, setDone] = useState<{ ask: unknown; value: Value }>();
  useEffect(() => {
    let current = true;
    void ask?.().then((value) => current && setDone({ ask, value }));
    return () => {
      current = false;
    };
  }, [ask]);
  return { value: ask && done?.value, pending: !!ask && done?.ask !== ask };
}
