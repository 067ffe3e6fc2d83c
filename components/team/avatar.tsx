import clsx from "clsx";
import type { ReactNode } from "react";

/** Dark enough for white text, and bright enough to stand out on the dark canvas. */
const COLORS = ["#2563eb", "#c2410c", "#be185d", "#7c3aed", "#15803d", "#a16207", "#0e7490", "#b91c1c"];

/** The same on everyone's screen. */
export function colorOf(userId: string): string | undefined {
  return COLORS[[...userId].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 0) % COLORS.length];
}

/** Decoration: the name must stand beside it, or on the control that holds it. */
export function Avatar({ userId, name, className }: { userId: string; name: string; className?: string }): ReactNode {
  const initials = name
    .split(/\s+/)
    .slice(0, 2)
    .map(([first = ""]) => first.toUpperCase());
  return (
    <span
      aria-hidden
      data-initials={initials.join("")}
      style={{ background: colorOf(userId) }}
      className={clsx(
        "text-on-accent flex size-6 shrink-0 items-center justify-center rounded-full text-[0.625rem] font-semibold before:content-[attr(data-initials)]",
        className,
      )}
    />
  );
}
