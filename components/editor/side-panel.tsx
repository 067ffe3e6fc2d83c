import dynamic from "next/dynamic";
import { Tabs } from "radix-ui";
import type { ReactNode } from "react";
import { Inspector } from "@/components/inspector/inspector";
import { CommentsPanel, ForEditors, HistoryPanel, OpenThreadCount } from "@/components/team/panels";
import { Loading } from "@/components/ui/empty-state";
import { untilLoaded } from "@/components/ui/on-demand";
import { NotesPanel } from "@/components/wizard/notes-panel";
import { ReviewPanel } from "@/components/wizard/review-panel";
import { useEditor, useView } from "./editor-context";
import type { Panel } from "./view-store";

const GuidePanel = dynamic(() => untilLoaded(async () => (await import("@/components/guide/guide-panel")).GuidePanel), {
  loading: () => <Loading title="Loading the guide" />,
});

const PANELS: { id: Panel; label: ReactNode; content: ReactNode }[] = [
  {
    id: "guide",
    label: "Guide",
    content: (
      <ForEditors>
        <GuidePanel />
      </ForEditors>
    ),
  },
  { id: "review", label: "Review", content: <ReviewPanel /> },
  {
    id: "inspector",
    label: "Inspector",
    content: (
      <ForEditors>
        <Inspector />
      </ForEditors>
    ),
  },
  {
    id: "notes",
    label: "Notes",
    content: (
      <ForEditors>
        <NotesPanel />
      </ForEditors>
    ),
  },
  {
    id: "comments",
    label: (
      <>
        Comments <OpenThreadCount />
      </>
    ),
    content: <CommentsPanel />,
  },
  { id: "history", label: "History", content: <HistoryPanel /> },
];

export function SidePanel(): ReactNode {
  const { viewStore } = useEditor();
  const panel = useView((view) => view.panel);
  return (
    <Tabs.Root asChild value={panel} onValueChange={(id) => viewStore.getState().showPanel(id as Panel)}>
      <aside
        aria-label="Side panel"
        className="bg-surface flex shrink-0 flex-col max-md:h-1/2 max-md:border-t md:w-96 md:border-l 2xl:w-104"
      >
        <Tabs.List className="flex h-10 shrink-0 justify-between gap-1 border-b px-4">
          {PANELS.map(({ id, label }) => (
            <Tabs.Trigger
              key={id}
              value={id}
              className="text-muted hover:text-ink aria-selected:border-accent aria-selected:text-ink -mb-px flex items-center gap-1 border-b-2 border-transparent font-medium"
            >
              {label}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {PANELS.map(({ id, content }) => (
          <Tabs.Content key={id} value={id} className="flex min-h-0 flex-1 flex-col overflow-y-auto -outline-offset-2">
            {content}
          </Tabs.Content>
        ))}
      </aside>
    </Tabs.Root>
  );
}
