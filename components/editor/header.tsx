import clsx from "clsx";
import { Download, Redo2, Search, Undo2 } from "lucide-react";
import dynamic from "next/dynamic";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { ImportButton } from "@/components/import/import-button";
import { Button, IconButton } from "@/components/ui/button";
import { QUIET_INPUT_CLASS } from "@/components/ui/field";
import { keyNames } from "@/components/ui/keys";
import { Logo } from "@/components/ui/logo";
import { ThemeMenu } from "@/components/ui/theme-menu";
import { Stepper } from "@/components/wizard/stepper";
import { renameDesign } from "@/lib/schema/edits/tables";
import { useCommands } from "./commands";
import { useDesign, useEditor } from "./editor-context";
import { SaveStatus } from "./save-status";

const ExportDialog = dynamic(async () => (await import("@/components/release/export-dialog")).ExportDialog);
const Palette = dynamic(async () => (await import("@/components/palette/palette")).Palette);
const ShortcutSheet = dynamic(async () => (await import("@/components/palette/shortcut-sheet")).ShortcutSheet);

function DesignName(): ReactNode {
  const { apply } = useEditor();
  const name = useDesign((design) => design.name);
  return (
    <input
      aria-label="Design name"
      placeholder="Untitled design"
      value={name}
      maxLength={200}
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
    <header className="bg-surface grid shrink-0 grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 border-b px-3 lg:grid-cols-[minmax(0,1fr)_auto_minmax(max-content,1fr)]">
      <div className="flex h-12 items-center gap-1.5">
        <Link href="/" aria-label="My designs" title="My designs" prefetch={false} className="shrink-0 rounded-md">
          <Logo />
        </Link>
        <DesignName />
        <SaveStatus />
      </div>
      <div className="overflow-x-auto p-1 max-lg:order-last max-lg:col-span-2">
        <Stepper />
      </div>
      <div className="flex items-center justify-end gap-0.5">
        <UndoButtons />
        <IconButton
          label="Search and run commands"
          icon={Search}
          shortcut={keyNames("mod+k").join("+")}
          onClick={() => setDialog("palette")}
        />
        <ThemeMenu />
        <ImportButton />
        <Button icon={Download} className="ml-1.5" onClick={() => setDialog("export")}>
          Export
        </Button>
      </div>
      {dialog === "export" && <ExportDialog onClose={close} />}
      {dialog === "palette" && <Palette onClose={close} />}
      {dialog === "shortcuts" && <ShortcutSheet onClose={close} />}
    </header>
  );
}
