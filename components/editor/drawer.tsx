import { Code, GitCompareArrows, PanelLeft, PanelRight, TriangleAlert } from "lucide-react";
import dynamic from "next/dynamic";
import { useState, type ReactNode } from "react";
import { DatabaseButton } from "@/components/import/database-button";
import { StoresButton } from "@/components/inspector/stores/stores-button";
import { ProblemCounts, Problems } from "@/components/problems/problems";
import { Button, IconButton } from "@/components/ui/button";
import { Loading } from "@/components/ui/empty-state";
import { onDemand, untilLoaded } from "@/components/ui/on-demand";
import { useCommands } from "./commands";
import { DRAWER_HEIGHTS, DrawerHandle } from "./drawer-handle";
import { useEditor, useView } from "./editor-context";
import type { Drawer as DrawerId } from "./view-store";

const CodeView = dynamic(() => untilLoaded(async () => (await import("@/components/code/code-view")).CodeView), {
  ssr: false,
  loading: () => <Loading title="Loading the code editor" />,
});

const DriftView = onDemand(async () => (await import("@/components/drift/drift-view")).DriftView);

const DRAWERS = [
  { id: "code", label: "Code", icon: Code, aside: null, content: <CodeView /> },
  { id: "problems", label: "Problems", icon: TriangleAlert, aside: <ProblemCounts />, content: <Problems /> },
  { id: "drift", label: "Drift", icon: GitCompareArrows, aside: null, content: <DriftView /> },
] as const;

/** The bar under the canvas, and what opens from it. */
export function Drawer(): ReactNode {
  const { viewStore } = useEditor();
  const openId = useView((view) => view.drawer);
  const [height, setHeight] = useState(DRAWER_HEIGHTS.usual);
  const open = DRAWERS.find(({ id }) => id === openId);
  const toggle = (id: DrawerId): void => viewStore.setState({ drawer: id === openId ? undefined : id });
  const toggleOutline = (): void => viewStore.setState(({ outlineShown }) => ({ outlineShown: !outlineShown }));
  const togglePanel = (): void => viewStore.setState(({ panelShown }) => ({ panelShown: !panelShown }));
  useCommands([
    ...DRAWERS.map(({ id, label, icon }) => ({
      id,
      label: `Show or hide ${label.toLowerCase()}`,
      icon,
      run: () => toggle(id),
    })),
    { id: "outline", label: "Show or hide the outline", icon: PanelLeft, keys: "[", run: toggleOutline },
    { id: "side-panel", label: "Show or hide the side panel", icon: PanelRight, keys: "]", run: togglePanel },
  ]);

  return (
    <div className="bg-surface relative flex min-h-9 flex-col border-t">
      {open && <DrawerHandle height={height} onHeight={setHeight} />}
      <div className="flex h-9 shrink-0 items-center gap-1 px-1.5">
        <IconButton
          size="small"
          label="Show or hide the outline"
          icon={PanelLeft}
          shortcut="["
          onClick={toggleOutline}
        />
        {DRAWERS.map(({ id, label, icon, aside }) => (
          <Button
            key={id}
            look="ghost"
            size="small"
            icon={icon}
            aria-expanded={id === openId}
            onClick={() => toggle(id)}
            className="aria-expanded:bg-subtle aria-expanded:text-ink"
          >
            {label}
            {aside}
          </Button>
        ))}
        <DatabaseButton />
        <StoresButton />
        <IconButton
          size="small"
          label="Show or hide the side panel"
          icon={PanelRight}
          shortcut="]"
          onClick={togglePanel}
        />
      </div>
      {open && (
        <section aria-label={open.label} className="flex min-h-0 flex-col border-t" style={{ height: `${height}dvh` }}>
          {open.content}
        </section>
      )}
    </div>
  );
}
