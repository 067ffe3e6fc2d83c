import type { ReactNode } from "react";

const onApple = (): boolean => /Mac|iPhone|iPad/.test(navigator.userAgent);

/** `mod+shift+z` as the keys of this keyboard. */
export function keyNames(keys: string): string[] {
  const names: Record<string, string> = onApple() ? { mod: "⌘", shift: "⇧", alt: "⌥" } : { mod: "Ctrl" };
  return keys.split("+").map((key) => names[key] ?? key.charAt(0).toUpperCase() + key.slice(1));
}

export function Keys({ keys }: { keys: string }): ReactNode {
  return (
    <span className="inline-flex shrink-0 gap-0.5">
      {keyNames(keys).map((name) => (
        <kbd key={name} className="bg-subtle text-muted text-2xs min-w-4.5 rounded border px-1 text-center font-sans">
          {name}
        </kbd>
      ))}
    </span>
  );
}
