import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

/** A button that only shows something. It is not a `<button>`, so that it still works inside a disabled fieldset. */
export function ViewButton({
  className,
  onClick,
  ...rest
}: ComponentProps<"div"> & { onClick: () => void }): ReactNode {
  return (
    <div
      role="button"
      tabIndex={0}
      onClick={onClick}
      onKeyDown={(event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        onClick();
      }}
      className={clsx("cursor-pointer select-none", className)}
      {...rest}
    />
  );
}
