import { useEditor } from "@/components/editor/editor-context";
import type { Edit } from "@/lib/schema/edits/edit";
import type { Id } from "@/lib/schema/model";

interface TextBinding {
  value: string;
  onChange: (text: string) => void;
}

type TextKey<Item> = { [Key in keyof Item]-?: string extends Item[Key] ? Key : never }[keyof Item] & string;

/**
 * Binds fields to an object's text properties. Every keystroke is an edit, and a run of them is one undo step.
 * Emptying a field clears its property, except those in `required`, which stay as empty text.
 */
export function useTyping<Item extends object>(
  item: Item & { id?: Id },
  update: (patch: Partial<Item>) => Edit,
  required: readonly TextKey<Item>[] = [],
): (key: TextKey<Item>) => TextBinding {
  const { apply } = useEditor();
  return (key) => ({
    value: (item[key] as string | undefined) ?? "",
    onChange: (text) => {
      const patch = { [key]: text || (required.includes(key) ? "" : undefined) } as Partial<Item>;
      apply(update(patch), { mergeKey: `${item.id}.${key}` });
    },
  });
}
