import clsx from "clsx";
import { Trash2, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor, useView } from "@/components/editor/editor-context";
import { useRemove } from "@/components/editor/remove";
import { IconButton } from "@/components/ui/button";
import { QUIET_INPUT_CLASS } from "@/components/ui/field";
import type { Id } from "@/lib/schema/model";

interface InspectorHeaderProps {
  id: Id;
  noun: string;
  icon: LucideIcon;
  /** Plain text when the name cannot be edited here. */
  name: string | { value: string; onChange: (text: string) => void };
}

export function InspectorHeader({ id, noun, icon: Icon, name }: InspectorHeaderProps): ReactNode {
  const { viewStore } = useEditor();
  const remove = useRemove();
  const naming = useView((view) => view.namingId === id);
  return (
    <div className="bg-surface sticky top-0 z-10 flex h-12 shrink-0 items-center gap-1 border-b pr-2.5 pl-4">
      <Icon className="text-faint size-4 shrink-0" />
      {typeof name === "string" ? (
        <h2 className="flex-1 truncate px-1.5 text-base font-semibold">{name}</h2>
      ) : (
        <input
          aria-label={`${noun} name`}
          value={name.value}
          spellCheck={false}
          autoFocus={naming}
          onFocus={(event) => naming && event.target.select()}
          onBlur={() => naming && viewStore.setState({ namingId: undefined })}
          onChange={(event) => name.onChange(event.target.value)}
          className={clsx(QUIET_INPUT_CLASS, "h-8 flex-1 text-base font-semibold")}
        />
      )}
      <IconButton label={`Delete ${noun.toLowerCase()}`} icon={Trash2} onClick={() => remove([id])} />
    </div>
  );
}
