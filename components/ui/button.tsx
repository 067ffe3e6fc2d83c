import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

const LOOKS = {
  primary: "bg-accent-solid text-on-accent shadow-card not-disabled:hover:brightness-110",
  secondary: "bg-raised shadow-card border-line-strong/70 not-disabled:hover:bg-subtle border",
  ghost: "text-muted not-disabled:hover:bg-subtle not-disabled:hover:text-ink",
  danger: "text-danger not-disabled:hover:bg-danger-soft",
};
const SIZES = { small: "h-6.5 gap-1 px-2 text-xs", medium: "h-8 gap-1.5 px-3" };

export interface ButtonStyle {
  look?: keyof typeof LOOKS;
  size?: keyof typeof SIZES;
}

/** For a link that should look like a button. */
export function buttonClass({ look = "secondary", size = "medium" }: ButtonStyle = {}): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center rounded-md font-medium whitespace-nowrap transition-colors disabled:opacity-50",
    LOOKS[look],
    SIZES[size],
  );
}

interface ButtonProps extends ComponentProps<"button">, ButtonStyle {
  icon?: LucideIcon;
  /** Shows a spinner and takes no clicks. */
  busy?: boolean;
}

export function Button({ look, size, icon, busy, disabled, className, children, ...rest }: ButtonProps): ReactNode {
  const Icon = busy ? LoaderCircle : icon;
  return (
    <button
      type="button"
      disabled={disabled || busy}
      className={clsx(buttonClass({ look, size }), className)}
      {...rest}
    >
      {Icon && <Icon className={clsx("size-3.5 shrink-0", busy && "animate-spin")} />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ComponentProps<"button">, "children"> {
  /** Its accessible name and its tooltip. */
  label: string;
  icon: LucideIcon;
  size?: ButtonStyle["size"];
  shortcut?: string;
}

export function IconButton({
  label,
  icon: Icon,
  size = "medium",
  shortcut,
  className,
  ...rest
}: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      className={clsx(
        "aria-pressed:bg-accent-soft aria-pressed:text-accent inline-flex shrink-0 items-center justify-center rounded-md transition-colors disabled:opacity-40",
        LOOKS.ghost,
        size === "small" ? "size-6" : "size-8",
        className,
      )}
      {...rest}
    >
      <Icon className={size === "small" ? "size-3.5" : "size-4"} />
    </button>
  );
}
