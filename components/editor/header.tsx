import clsx from "clsx";
import { Download, Redo2, Search, Undo2 } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { ImportButton } from "@/components/import/import-button";
import { Peers, TeamBar } from "@/components/team/team-bar";
import { Button, IconButton } from "@/components/ui/button";
import { QUIET_INPUT_CLASS } from "@/components/ui/field";
import { keyNames } from "@/components/ui/keys";
import { Logo } from "@/components/ui/logo";
import { onDemand } from "@/components/ui/on-demand";
import { ThemeMenu } from "@/components/ui/theme-menu";
import { Stepper } from "@/components/wizard/stepper";
import { renameDesign } from "@/lib/schema/edits/tables";
import { useCommands } from "./commands";
import { useDesign, useEditor, useMay } from "./editor-context";
import { SaveStatus } from "./save-status";

const ExportDialog = onDemand(async () => (await import("@/components/release/export-dialog")).ExportDialog);
const Palette = onDemand(async () => (await import("@/components/palette/palette")).Palette);
const ShortcutSheet = onDemand(async () => (await import("@/components/palette/shortcut-sheet")).ShortcutSheet);

function DesignName(): ReactNode {
  const { apply } = useEditor();
  const name = useDesign((design) => design.name);
  return (
    <input
      aria-label="Design name"
      placeholder="Untitled design"
      value={name}
      maxLength={200}
      readOnly={!useMay("edit")}
      spellCheck={false}
      onChange={(event) => apply(renameDesign(event.target.value), { mergeKey: "design.name" })}
      className={clsx(QUIET_INPUT_CLASS, "field-sizing-content h-7 max-w-56 font-semibold")}
    />
  );
}

function UndoButtons(): ReactNode {
  const { designStore } = useEditor();
  const canUndo = useStore(designStore, (state) => state.canUndo);
  const canRedo = useStore(designStore, (state) => state.canRedo);
  const { undo, redo } = designStore.getState();
  useCommands([
    { id: "undo", label: "Undo", icon: Undo2, keys: "mod+z", run: undo },
    { id: "redo", label: "Redo", icon: Redo2, keys: ["mod+shift+z", "mod+y"], run: redo },
  ]);
  return (
    <>
      <IconButton label="Undo" icon={Undo2} shortcut={keyNames("mod+z").join("+")} disabled={!canUndo} onClick={undo} />
      <IconButton
        label="Redo"
        icon={Redo2}
        shortcut={keyNames("mod+shift+z").join("+")}
        disabled={!canRedo}
        onClick={redo}
        className="max-sm:hidden"
      />
    </>
  );
}

export function Header(): ReactNode {
  const [dialog, setDialog] = useState<"export" | "palette" | "shortcuts">();
  const mayEdit = useMay("edit");
  const close = (): void => setDialog(undefined);
  useCommands([
    {
      id: "palette",
      label: "Search and run commands",
      icon: Search,
      keys: "mod+k",
      inFields: true,
      run: () => setDialog("palette"),
    },
    { id: "export", label: "Export a draft", icon: Download, run: () => setDialog("export") },
    { id: "shortcuts", label: "Show keyboard shortcuts", keys: "?", run: () => setDialog("shortcuts") },
  ]);
  return (
    <header className="bg-surface grid shrink-0 grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 border-b px-3 xl:grid-cols-[minmax(0,1fr)_auto_minmax(max-content,1fr)]">
      <div className="flex h-12 items-center gap-1.5">
        <Link href="/" aria-label="My designs" title="My designs" prefetch={false} className="shrink-0 rounded-md">
          <Logo />
        </Link>
        <DesignName />
        <SaveStatus />
      </div>
      <div className="overflow-x-auto p-1 max-xl:order-last max-xl:col-span-2">
        <Stepper />
      </div>
      <div className="flex items-center justify-end gap-0.5">
        <Peers />
        {mayEdit && <UndoButtons />}
        <IconButton
          label="Search and run commands"
          icon={Search}
          shortcut={keyNames("mod+k").join("+")}
          onClick={() => setDialog("palette")}
        />
        <div className="contents max-sm:hidden">
          <ThemeMenu />
          {mayEdit && <ImportButton />}
        </div>
        <Button icon={Download} className="ml-1.5" onClick={() => setDialog("export")}>
          <span className="max-sm:sr-only">Export</span>
        </Button>
        <TeamBar />
      </div>
      {dialog === "export" && <ExportDialog onClose={close} />}
      {dialog === "palette" && <Palette onClose={close} />}
      {dialog === "shortcuts" && <ShortcutSheet onClose={close} />}
    </header>
  );
}
