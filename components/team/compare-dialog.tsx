import { ArrowRight, Equal, History } from "lucide-react";
import { useCallback, useMemo, useState, useTransition, type ReactNode } from "react";
import { toast } from "sonner";
import { getVersion, restoreVersion } from "@/app/actions/history";
import { Canvas } from "@/components/canvas/canvas";
import { EditorContext, useEditor, useMay, type Editor } from "@/components/editor/editor-context";
import { createViewStore } from "@/components/editor/view-store";
import { Button } from "@/components/ui/button";
import { tellServer } from "@/components/ui/call-server";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState, Loading } from "@/components/ui/empty-state";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { useServerAnswer } from "@/components/ui/use-server-answer";
import { ChangeList } from "@/components/wizard/change-list";
import { createDesignStore } from "@/lib/collab/design-store";
import { createDocument } from "@/lib/collab/write-design";
import type { Design } from "@/lib/schema/model";
import { succeed, type Outcome } from "@/lib/schema/outcome";
import type { VersionSummary } from "@/lib/server/history/versions";
import { compare } from "./comparison";
import { InlineSelect } from "./inline-select";

const NOW = "now";

function labelOf({ name, at }: VersionSummary): string {
  return `${name ?? "Automatic"} · ${new Date(at).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" })}`;
}

function useVersion(id: string): Outcome<Design> | undefined {
  const { designId, designStore } = useEditor();
  return useServerAnswer(
    useCallback(
      async () => (id === NOW ? succeed(designStore.getState().design) : getVersion(designId, Number(id))),
      [designId, designStore, id],
    ),
  );
}

/** The editor's own canvas, on a design of its own that cannot be edited. */
function Difference({ before, after }: { before: Design; after: Design }): ReactNode {
  const outer = useEditor();
  const { editor, changes } = useMemo(() => {
    const { design, marks, changes } = compare(before, after);
    const designStore = createDesignStore(createDocument(design), true);
    const viewStore = createViewStore();
    viewStore.setState({ marks });
    return {
      changes,
      editor: { ...outer, designStore, viewStore, apply: designStore.getState().apply } satisfies Editor,
    };
  }, [outer, before, after]);
  return (
    <EditorContext value={editor}>
      <div className="flex min-h-0 flex-1 max-md:flex-col">
        <div className="bg-canvas relative min-h-64 flex-1">
          <Canvas />
        </div>
        <div
          tabIndex={0}
          className="flex flex-col gap-2 overflow-y-auto p-3 -outline-offset-2 max-md:h-2/5 md:w-80 md:border-l"
        >
          {changes.length > 0 ? (
            <>
              <h3 className="font-semibold">{count(changes.length, "difference")}</h3>
              <ChangeList label="Differences" changes={changes} />
            </>
          ) : (
            <EmptyState icon={Equal} title="The same schema">
              Only the name, the notes or the layout can differ.
            </EmptyState>
          )}
        </div>
      </div>
    </EditorContext>
  );
}

interface CompareDialogProps {
  versions: readonly VersionSummary[];
  versionId: number;
  onClose: () => void;
}

export function CompareDialog({ versions, versionId, onClose }: CompareDialogProps): ReactNode {
  const { designId, connection } = useEditor();
  const mayEdit = useMay("edit");
  const [fromId, setFromId] = useState(String(versionId));
  const [toId, setToId] = useState(NOW);
  const [from, to] = [useVersion(fromId), useVersion(toId)];
  const [restoring, start] = useTransition();
  const stored = versions.map((version) => ({ value: String(version.id), label: labelOf(version) }));
  const restore = async (): Promise<void> => {
    const { ok } = await tellServer(async () => {
      await connection.whenSaved();
      return restoreVersion(designId, Number(fromId));
    });
    if (!ok) return;
    toast.success("Restored", { description: "The design as it was is kept as the version “Before a restore”." });
    onClose();
  };
  const problems = [from, to].flatMap((outcome) => (outcome?.ok === false ? outcome.problems : []));
  return (
    <Dialog
      title="Compare versions"
      description="What was added, changed and removed on the way from one to the other."
      width="wide"
      onClose={onClose}
    >
      <div className="flex flex-wrap items-center gap-2 border-b px-5 py-2.5">
        <InlineSelect label="From" value={fromId} options={stored} className="w-72" onChange={setFromId} />
        <ArrowRight className="text-faint size-4" />
        <InlineSelect
          label="To"
          value={toId}
          options={[{ value: NOW, label: "The design now" }, ...stored]}
          className="w-72"
          onChange={setToId}
        />
        {mayEdit && (
          <Button icon={History} className="ml-auto max-w-72" busy={restoring} onClick={() => start(restore)}>
            <span className="truncate">
              Restore {versions.find(({ id }) => String(id) === fromId)?.name ?? "the automatic version"}
            </span>
          </Button>
        )}
      </div>
      {from?.ok && to?.ok ? (
        <Difference key={`${fromId} ${toId}`} before={from.value} after={to.value} />
      ) : problems.length > 0 ? (
        <div className="p-5">
          <ProblemCallout title="A version could not be loaded" problems={problems} />
        </div>
      ) : (
        <Loading title="Loading the versions" />
      )}
    </Dialog>
  );
}
