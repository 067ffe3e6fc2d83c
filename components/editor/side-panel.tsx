import dynamic from "next/dynamic";
import { Tabs } from "radix-ui";
import type { ReactNode } from "react";
import { Inspector } from "@/components/inspector/inspector";
import { Loading } from "@/components/ui/empty-state";
import { NotesPanel } from "@/components/wizard/notes-panel";
import { ReviewPanel } from "@/components/wizard/review-panel";
import { useEditor, useView } from "./editor-context";
import type { Panel } from "./view-store";

const GuidePanel = dynamic(async () => (await import("@/components/guide/guide-panel")).GuidePanel, {
  loading: () => <Loading title="Loading the guide" />,
});

const PANELS: { id: Panel; label: string; content: ReactNode }[] = [
  { id: "guide", label: "Guide", content: <GuidePanel /> },
  { id: "review", label: "Review", content: <ReviewPanel /> },
  { id: "inspector", label: "Inspector", content: <Inspector /> },
  { id: "notes", label: "Notes", content: <NotesPanel /> },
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
        <Tabs.List className="flex h-10 shrink-0 gap-4 border-b px-4">
          {PANELS.map(({ id, label }) => (
            <Tabs.Trigger
              key={id}
              value={id}
              className="text-muted hover:text-ink aria-selected:border-accent aria-selected:text-ink -mb-px border-b-2 border-transparent font-medium"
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
