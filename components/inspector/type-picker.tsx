import clsx from "clsx";
import { Popover } from "radix-ui";
import { useId, useState, type KeyboardEvent, type ReactNode } from "react";
import { useDesign, useEditor } from "@/components/editor/editor-context";
import { QUIET_INPUT_CLASS } from "@/components/ui/field";
import { POPUP_CLASS, POPUP_ITEM_CLASS } from "@/components/ui/menu";
import { typeLabel } from "@/lib/dialects/sql-text";
import { setColumnType, updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Id } from "@/lib/schema/model";
import { dialectFor } from "./table-dialect";
import { typeOptions, type TypeOption } from "./type-options";

interface TypePickerProps {
  storeId: Id;
  column: Column;
  autoFocus?: boolean;
  className?: string;
  /** Says what ended the choice. */
  onDone?: (by: "enter" | "tab" | "escape" | "pointer") => void;
}

/** Takes any type of the table's dialect, with its parameters, and suggests the usual ones and the design's enums. */
export function TypePicker({ storeId, column, autoFocus, className, onDone }: TypePickerProps): ReactNode {
  const { designStore, apply } = useEditor();
  const label = useDesign((design) => typeLabel(dialectFor(lookupOf(design), { storeId }), lookupOf(design), column));
  const listId = useId();
  const [search, setSearch] = useState<{ typed?: string; active?: number }>();
  const options = search ? typeOptions(lookupOf(designStore.getState().design), { storeId }, search.typed ?? "") : [];
  const active = search?.active === undefined ? undefined : options[search.active];

  const choose = (option: TypeOption | undefined): void => {
    if (option) apply(combine(setColumnType(column.id, option.type), updateColumn(column.id, { array: option.array })));
    setSearch(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      const next = (search?.active ?? -1) + step;
      setSearch({ ...search, active: Math.max(0, search ? Math.min(next, options.length - 1) : 0) });
    } else if (event.key === "Enter" || event.key === "Tab") {
      choose(active);
      onDone?.(event.key === "Tab" ? "tab" : "enter");
    } else if (event.key === "Escape") {
      choose(undefined);
      onDone?.("escape");
    }
  };

  return (
    <Popover.Root open={!!search}>
      <Popover.Anchor asChild>
        <input
          role="combobox"
          aria-label={`Type of ${column.name}`}
          aria-expanded={!!search}
          aria-controls={search && listId}
          aria-activedescendant={active && `${listId}-${search?.active}`}
          aria-autocomplete="list"
          autoFocus={autoFocus}
          autoComplete="off"
          spellCheck={false}
          disabled={!!column.inheritedFrom}
          title={label}
          value={search?.typed ?? label}
          onFocus={(event) => {
            event.target.select();
            setSearch({});
          }}
          onClick={() => setSearch(search ?? {})}
          onChange={({ target }) => setSearch({ typed: target.value, active: target.value.trim() ? 0 : undefined })}
          onBlur={() => choose(search?.typed ? active : undefined)}
          onKeyDown={onKeyDown}
          className={className ?? clsx(QUIET_INPUT_CLASS, "text-muted h-7 w-full font-mono text-xs")}
        />
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={listId}
          role="listbox"
          aria-label="Types"
          align="end"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onMouseDown={(event) => event.preventDefault()}
          className={clsx(POPUP_CLASS, "max-h-72 w-80 overflow-y-auto")}
        >
          {options.map((option, at) => (
            <div
              key={at}
              id={`${listId}-${at}`}
              role="option"
              aria-selected={option === active}
              ref={option === active ? (node) => node?.scrollIntoView({ block: "nearest" }) : undefined}
              onClick={() => {
                choose(option);
                onDone?.("pointer");
              }}
              className={clsx(POPUP_ITEM_CLASS, "hover:bg-subtle aria-selected:bg-accent-soft")}
            >
              <span className="max-w-48 shrink-0 truncate font-mono text-xs">{option.text}</span>
              <span className="text-faint ml-auto truncate text-xs">{option.hint}</span>
            </div>
          ))}
          {options.length === 0 && (
            <p className="text-muted px-2 py-1.5 text-xs">This is not a type, so the column keeps {label}.</p>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
