import clsx from "clsx";
import { Check, CircleAlert, LoaderCircle, RefreshCw, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { Button } from "@/components/ui/button";
import { Keys } from "@/components/ui/keys";
import type { Place } from "@/lib/schema/outcome";
import type { CodeSession, SessionState } from "./code-session";

function summaryOf({ ready, reading, typed, behind, problems }: SessionState): [LucideIcon, string] {
  if (!ready || reading) return [LoaderCircle, ready ? "Reading" : "Writing"];
  if (problems.length > 0) return [CircleAlert, "Not applied"];
  if (behind) return [RefreshCw, "Applied. The design has other changes too"];
  return [Check, typed ? "Applied to the design" : "In step with the design"];
}

export function CodeStatus({ session }: { session: CodeSession }): ReactNode {
  const state = useStore(session.state);
  const [Icon, words] = summaryOf(state);
  if (state.failure) return null;
  return (
    <>
      <p
        role="status"
        aria-label="Code status"
        className={clsx(
          "flex min-w-0 items-center gap-1.5 px-1.5 text-xs",
          Icon === CircleAlert ? "text-danger" : "text-faint",
        )}
      >
        <Icon className={clsx("size-3.5 shrink-0", Icon === LoaderCircle && "animate-spin")} />
        <span className="truncate">{words}</span>
      </p>
      {state.behind && state.problems.length === 0 && (
        <Button size="small" onClick={() => void session.rewrite()}>
          Show them
        </Button>
      )}
    </>
  );
}

interface TroubleBarProps {
  session: CodeSession;
  onFocus: (place?: Place) => void;
}

/** Says why the text is not applied, and offers the ways out. */
export function TroubleBar({ session, onFocus }: TroubleBarProps): ReactNode {
  const { problems, rename, failure } = useStore(session.state);
  const [first] = failure ? [{ message: failure, line: undefined }] : problems;
  if (!first) return null;
  const thenFocus = (action: () => Promise<void>) => () => void action().then(() => onFocus());
  return (
    <div
      role="alert"
      className="bg-danger-soft flex min-h-9 shrink-0 items-center gap-2 border-t py-1 pr-1.5 pl-3 text-xs"
    >
      <button
        type="button"
        title={first.message}
        onClick={() => onFocus(first)}
        className="mr-auto line-clamp-2 text-left"
      >
        {first.line && <span className="text-danger mr-2 font-medium tabular-nums">Line {first.line}</span>}
        {first.message}
        {problems.length > 1 && <span className="text-muted"> (and {problems.length - 1} more)</span>}
      </button>
      {failure && (
        <Button size="small" onClick={() => void session.settle()}>
          Try again
        </Button>
      )}
      {rename && (
        <Button size="small" onClick={thenFocus(() => session.finishRename())}>
          Rename {rename.from} everywhere <Keys keys="F2" />
        </Button>
      )}
      <Button size="small" look="ghost" onClick={thenFocus(() => session.rewrite())}>
        Discard
      </Button>
    </div>
  );
}
