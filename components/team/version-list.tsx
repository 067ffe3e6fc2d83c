import clsx from "clsx";
import { Bookmark, Clock, History } from "lucide-react";
import { useState, useTransition, type ReactNode } from "react";
import { listVersions, saveVersion } from "@/app/actions/history";
import { useEditor, useMay } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { tellServer } from "@/components/ui/call-server";
import { EmptyState, Loading } from "@/components/ui/empty-state";
import { INPUT_CLASS } from "@/components/ui/field";
import { ProblemCallout } from "@/components/ui/problem-callout";
import { TimeAgo } from "@/components/ui/time-ago";
import { CompareDialog } from "./compare-dialog";
import { useFresh } from "./use-fresh";

function NewVersion(): ReactNode {
  const { designId, connection } = useEditor();
  const [name, setName] = useState("");
  const [busy, start] = useTransition();
  const save = async (): Promise<void> => {
    const { ok } = await tellServer(async () => {
      await connection.whenSaved();
      return saveVersion(designId, name);
    });
    if (ok) setName("");
  };
  return (
    <form
      className="flex gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        start(save);
      }}
    >
      <input
        aria-label="Version name"
        placeholder="Name the design as it is now"
        maxLength={200}
        value={name}
        onChange={(event) => setName(event.target.value)}
        className={clsx(INPUT_CLASS, "h-8")}
      />
      <Button type="submit" busy={busy} disabled={!name.trim()}>
        Save version
      </Button>
    </form>
  );
}

export function VersionList(): ReactNode {
  const versions = useFresh(listVersions);
  const mayEdit = useMay("edit");
  const [comparedId, setComparedId] = useState<number>();
  if (!versions) return <Loading title="Loading the versions" />;
  if (!versions.ok) return <ProblemCallout title="The versions could not be loaded" problems={versions.problems} />;
  return (
    <>
      {mayEdit && <NewVersion />}
      {versions.value.length === 0 && (
        <EmptyState icon={History} title="No versions yet">
          One is kept at each release, and every ten minutes while the design is being edited.
        </EmptyState>
      )}
      <ul aria-label="Versions" className="-mx-2">
        {versions.value.map(({ id, name, who, at }) => {
          const Icon = name ? Bookmark : Clock;
          return (
            <li key={id}>
              <button
                type="button"
                onClick={() => setComparedId(id)}
                className="hover:bg-subtle flex w-full items-center gap-2.5 rounded-md px-2 py-1.5 text-left"
              >
                <Icon className={clsx("size-4 shrink-0", name ? "text-accent" : "text-faint")} />
                <span className="flex min-w-0 flex-1 flex-col">
                  <span className={clsx("truncate", name && "font-medium")}>{name ?? "Automatic"}</span>
                  <span className="text-faint truncate text-xs">
                    {who && `${who} · `}
                    <TimeAgo iso={at} />
                  </span>
                </span>
                <span className="text-muted text-xs font-medium">Compare</span>
              </button>
            </li>
          );
        })}
      </ul>
      {comparedId !== undefined && (
        <CompareDialog versions={versions.value} versionId={comparedId} onClose={() => setComparedId(undefined)} />
      )}
    </>
  );
}
