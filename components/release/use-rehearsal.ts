import { useEffect, useMemo, useState } from "react";
import { watchRehearsal } from "@/app/actions/releases";
import { useEditor } from "@/components/editor/editor-context";
import { askServer } from "@/components/ui/call-server";
import type { Rehearsal, RehearsalStage } from "@/lib/engines/rehearsal";
import { fail, type Outcome, type Problem, succeed } from "@/lib/schema/outcome";
import type { ReleaseRequest } from "@/lib/server/releases/candidate";

interface RehearsalState {
  /** Absent while it waits for its turn. */
  stage?: RehearsalStage;
  report?: Rehearsal;
  problems?: Problem[];
}

async function follow(
  designId: string,
  request: ReleaseRequest,
  onStage: (stage: RehearsalStage) => void,
): Promise<Outcome<Rehearsal>> {
  const stream = await watchRehearsal(designId, request);
  if (!stream.ok) return stream;
  const reader = stream.value.getReader();
  for (let { value } = await reader.read(); value; { value } = await reader.read()) {
    if ("result" in value) return succeed(value.result);
    onStage(value.stage);
  }
  return fail({ message: "The server is busy, or you have started another rehearsal of this design." });
}

/** Rehearses the request's migration on the server, and tells how far that has come. */
export function useRehearsal(request: ReleaseRequest | undefined): RehearsalState & { retry: () => void } {
  const { designId } = useEditor();
  const [retries, setRetries] = useState(0);
  const attempt = useMemo(() => request && { request, retries }, [request, retries]);
  const [heard, setHeard] = useState<{ attempt: unknown; state: RehearsalState }>();
  useEffect(() => {
    if (!attempt) return;
    let isCurrent = true;
    const tell = (state: RehearsalState): unknown => isCurrent && setHeard({ attempt, state });
    void askServer(() => follow(designId, attempt.request, (stage) => tell({ stage }))).then((outcome) =>
      tell(outcome.ok ? { report: outcome.value } : { problems: outcome.problems }),
    );
    return () => {
      isCurrent = false;
    };
  }, [designId, attempt]);
  return { ...(heard?.attempt === attempt && heard?.state), retry: () => setRetries(retries + 1) };
}
