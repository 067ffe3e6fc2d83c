import clsx from "clsx";
import { DropdownMenu } from "radix-ui";
import { useMemo, useState, type ReactNode } from "react";
import { useDesign } from "@/components/editor/editor-context";
import { POPUP_ITEM_CLASS } from "@/components/ui/menu";
import type { Edit } from "@/lib/schema/edits/edit";
import { newId } from "@/lib/schema/ids";
import type { Point } from "@/lib/schema/model";
import { relationChoices } from "../actions/relation-choices";
import { useBoard } from "../board";
import type { LinkEnd } from "../diagram/links";
import { PointMenu } from "./point-menu";

function takeFocus(item: HTMLElement | null): void {
  item?.focus({ preventScroll: true });
}

/** Asks what kind of relation a drag meant, and says what each kind would add. */
export function RelationMenu({ from, to, at }: { from: LinkEnd; to: LinkEnd; at: Point }): ReactNode {
  const { store, viewStore, apply } = useBoard();
  const design = useDesign((whole) => whole);
  const [id] = useState(newId);
  const choices = useMemo(() => relationChoices(design, id, from, to), [design, id, from, to]);
  const likeliest = choices.find(({ edit }) => edit)?.edit;
  const choose = (edit: Edit | undefined, isJunction: boolean): void => {
    if (edit) apply(edit);
    viewStore.getState().select([id]);
    if (isJunction) viewStore.getState().reveal(id);
  };
  return (
    <PointMenu label="Kind of relation" at={at} onClose={() => store.setState({ proposal: undefined })}>
      {choices.map(({ sign, label, effect, edit }) => (
        <DropdownMenu.Item
          key={sign + effect}
          ref={edit === likeliest ? takeFocus : undefined}
          disabled={!edit}
          onSelect={() => choose(edit, sign === "n:m")}
          className={clsx(POPUP_ITEM_CLASS, "max-w-96 gap-2.5 py-1.5")}
        >
          <span className="bg-accent-soft text-accent w-9 shrink-0 rounded py-0.5 text-center font-mono text-xs font-semibold">
            {sign}
          </span>
          <span className="min-w-0">
            <span className="block font-medium">{label}</span>
            <span className="text-muted block text-xs wrap-anywhere">{effect}</span>
          </span>
        </DropdownMenu.Item>
      ))}
    </PointMenu>
  );
}
