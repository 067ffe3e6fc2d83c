"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import type { ReactNode } from "react";
import { IconButton } from "./button";

const WIDTHS = { narrow: "max-w-md", medium: "max-w-2xl", wide: "h-[min(46rem,100dvh-2rem)] max-w-6xl" };

interface DialogProps {
  title: string;
  description: string;
  width?: keyof typeof WIDTHS;
  footer?: ReactNode;
  onClose: () => void;
  children: ReactNode;
}

/** Open while it is mounted. Its children fill the body and bring their own padding. */
export function Dialog({ title, description, width = "medium", footer, onClose, children }: DialogProps): ReactNode {
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="bg-scrim fixed inset-0 z-40" />
        <Primitive.Content
          className={clsx(
            "bg-surface shadow-popup fixed top-1/2 left-1/2 z-40 flex max-h-[calc(100dvh-2rem)] w-[calc(100vw-2rem)] -translate-1/2 flex-col overflow-hidden rounded-xl border outline-none",
            WIDTHS[width],
          )}
        >
          <div className="border-b py-3.5 pr-12 pl-5">
            <Primitive.Title className="text-base font-semibold">{title}</Primitive.Title>
            <Primitive.Description className="text-muted">{description}</Primitive.Description>
          </div>
          <div className="flex min-h-0 flex-1 flex-col overflow-y-auto">{children}</div>
          {footer && <div className="flex flex-wrap items-center justify-end gap-2 border-t px-5 py-3">{footer}</div>}
          <Primitive.Close asChild>
            <IconButton label="Close" icon={X} className="absolute top-3 right-3" />
          </Primitive.Close>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
