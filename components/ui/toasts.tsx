"use client";

import type { ReactNode } from "react";
import { Toaster } from "sonner";

export function Toasts(): ReactNode {
  return (
    <Toaster
      position="bottom-center"
      offset={52}
      toastOptions={{
        unstyled: true,
        classNames: {
          toast:
            "bg-raised text-ink shadow-popup flex w-full items-center gap-3 rounded-lg border px-3.5 py-3 font-sans text-sm",
          content: "min-w-0 flex-1 wrap-anywhere",
          title: "font-medium",
          description: "text-muted text-xs",
          icon: "shrink-0",
          error: "[&_[data-icon]]:text-danger",
          success: "[&_[data-icon]]:text-success",
          actionButton: "text-accent hover:bg-accent-soft shrink-0 rounded-md px-2 py-1 font-medium",
        },
      }}
    />
  );
}
