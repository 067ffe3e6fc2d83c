import { Plus, Table2 } from "lucide-react";
import type { ReactNode } from "react";
import { Canvas } from "@/components/canvas/canvas";
import { Outline } from "@/components/outline/outline";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { onDemand } from "@/components/ui/on-demand";
import { useAddObjects } from "./add-objects";
import { Drawer } from "./drawer";
import { useDesign, useMay, useView } from "./editor-context";
import { Header } from "./header";
import { SidePanel } from "./side-panel";

const Releases = onDemand(async () => (await import("@/components/release/releases")).Releases);

function EmptyCanvas(): ReactNode {
  const { newTable } = useAddObjects();
  const isEmpty = useDesign(({ tables, enums, layout }) => tables.length + enums.length + layout.notes.length === 0);
  if (!useMay("edit") || !isEmpty) return null;
  const action = (
    <Button look="primary" icon={Plus} className="pointer-events-auto" onClick={newTable}>
      Add the first table
    </Button>
  );
  return (
    <div className="pointer-events-none absolute inset-0 flex">
      <EmptyState icon={Table2} title="An empty design" actions={action}>
        Double-click anywhere to add a table, or paste SQL or Prisma text.
      </EmptyState>
    </div>
  );
}

export function Workspace(): ReactNode {
  const release = useView((view) => view.release);
  const outlineShown = useView((view) => view.outlineShown);
  const panelShown = useView((view) => view.panelShown);
  return (
    <div className="flex h-dvh flex-col overflow-hidden">
      <Header />
      {release ? (
        <Releases shown={release} />
      ) : (
        <div className="relative flex min-h-0 flex-1 max-md:flex-col">
          {outlineShown && <Outline />}
          <main className="flex min-h-0 min-w-0 flex-1 flex-col">
            <div className="relative min-h-0 flex-1">
              <Canvas />
              <EmptyCanvas />
            </div>
            <Drawer />
          </main>
          {panelShown && <SidePanel />}
        </div>
      )}
    </div>
  );
}
