"use client";

import { Lock } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import type * as Y from "yjs";
import { createTeamStore, followTeam } from "@/components/team/team-store";
import { DeadEnd } from "@/components/ui/dead-end";
import { Loading } from "@/components/ui/empty-state";
import { ReviewProvider } from "@/components/wizard/review-context";
import { connectDesign } from "@/lib/collab/connection";
import type { Role } from "@/lib/collab/roles";
import { storedDocument } from "@/lib/collab/stored-document";
import { EditorContext, type Editor } from "./editor-context";
import { keepViewInUrl, viewFromUrl } from "./view-in-url";
import { createViewStore } from "./view-store";
import { Workspace } from "./workspace";

interface EditorPageProps {
  designId: string;
  name: string;
  role: Role;
  /** Where the stored design can be had sooner than through the socket. */
  updatesUrl?: string;
}

/** Connects to the design, and shows the workspace once it has arrived. */
export function EditorPage({ designId, name, role, updatesUrl }: EditorPageProps): ReactNode {
  const [teamStore] = useState(() => createTeamStore(role));
  const [firstUrl] = useState(updatesUrl);
  const [editor, setEditor] = useState<Editor>();
  const [trouble, setTrouble] = useState<"offline" | "denied">();

  useEffect(() => {
    const leaving = new AbortController();
    const connect = (stored?: Y.Doc): void => {
      if (leaving.signal.aborted) return;
      const connection = connectDesign(designId, undefined, stored);
      const viewStore = createViewStore();
      viewStore.setState(viewFromUrl());
      const stops = [
        keepViewInUrl(viewStore),
        followTeam(teamStore, designId, connection),
        connection.state.subscribe(({ designStore, save }, before) => {
          if (save === "denied" || (save === "offline" && !designStore)) setTrouble(save);
          if (designStore && !before.designStore) {
            setEditor({ designId, connection, designStore, viewStore, teamStore, apply: designStore.getState().apply });
          }
        }),
        connection.close,
      ];
      leaving.signal.addEventListener("abort", () => stops.forEach((stop) => stop()));
    };
    if (firstUrl) void storedDocument(fetch(firstUrl)).then(connect);
    else connect();
    return () => leaving.abort();
  }, [designId, teamStore, firstUrl]);

  if (trouble === "denied") {
    return (
      <DeadEnd icon={Lock} title="This design is no longer open to you">
        It was deleted, or your access has ended.
      </DeadEnd>
    );
  }
  if (!editor) {
    return (
      <main className="flex h-dvh">
        <Loading title={`Opening ${name}`}>{trouble && "The server does not answer yet. Trying again."}</Loading>
      </main>
    );
  }
  return (
    <EditorContext value={editor}>
      <ReviewProvider>
        <Workspace />
      </ReviewProvider>
    </EditorContext>
  );
}
