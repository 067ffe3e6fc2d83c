import type { LucideIcon } from "lucide-react";
import { useEffect, useRef } from "react";

export interface Command {
  id: string;
  label: string;
  icon?: LucideIcon;
  /** `mod+shift+z`, where `mod` is Cmd or Ctrl. The first of several is the one shown. */
  keys?: string | readonly string[];
  /** Its keys work while typing in a field too. */
  inFields?: boolean;
  /** It changes nothing in the design, so the canvas offers it to those who may not edit too. */
  forReaders?: boolean;
  run: () => void;
}

const sources = new Set<{ current: readonly Command[] }>();

/** The commands of everything that is on screen. */
export function currentCommands(): Command[] {
  return [...sources].flatMap((source) => source.current);
}

export function keysOf({ keys = [] }: Command): readonly string[] {
  return typeof keys === "string" ? [keys] : keys;
}

function isPressed(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.toLowerCase().split("+");
  const key = parts.at(-1) ?? "";
  // Shift and Alt change what a key types, so letters and digits are also known by their place on the keyboard.
  const byPlace = (event.shiftKey || event.altKey) && event.code.replace(/^(Key|Digit)/, "").toLowerCase() === key;
  const isSymbol = /^[^a-z0-9]$/.test(key);
  return (
    (event.key.toLowerCase() === key || byPlace) &&
    parts.includes("mod") === (event.metaKey || event.ctrlKey) &&
    parts.includes("alt") === event.altKey &&
    (isSymbol || parts.includes("shift") === event.shiftKey)
  );
}

const TEXT_FIELDS = "input:not([type=checkbox]), textarea, select, [contenteditable], [role=textbox]";

/** Offers commands in the palette and the shortcut sheet, and binds their keys, while the component is mounted. */
export function useCommands(commands: readonly Command[]): void {
  const source = useRef(commands);
  useEffect(() => {
    source.current = commands;
  });
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const target = event.target instanceof Element ? event.target : undefined;
      if (event.defaultPrevented || target?.closest("[role=dialog], [role=menu]")) return;
      const command = source.current.find((item) => keysOf(item).some((keys) => isPressed(keys, event)));
      if (!command || (!command.inFields && target?.closest(TEXT_FIELDS))) return;
      event.preventDefault();
      command.run();
    };
    sources.add(source);
    window.addEventListener("keydown", onKeyDown);
    return () => {
      sources.delete(source);
      window.removeEventListener("keydown", onKeyDown);
    };
  }, []);
}
