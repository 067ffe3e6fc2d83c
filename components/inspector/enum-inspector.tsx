import clsx from "clsx";
import { ArrowDown, ArrowUp, List, Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useDesign, useEditor } from "@/components/editor/editor-context";
import { useRemove } from "@/components/editor/remove";
import { Button, IconButton } from "@/components/ui/button";
import { QUIET_INPUT_CLASS, TextField } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import { ViewButton } from "@/components/ui/view-button";
import { moveEnumValue, putEnumValue, updateEnum } from "@/lib/schema/edits/enums";
import { newId } from "@/lib/schema/ids";
import type { Enum, Id } from "@/lib/schema/model";
import { freeName } from "@/lib/schema/naming";
import { InspectorHeader } from "./inspector-header";
import { EnumStore, usesStores } from "./stores/on-demand";
import { useTyping } from "./use-typing";

function Values({ item }: { item: Enum }): ReactNode {
  const { apply } = useEditor();
  const remove = useRemove();
  const [freshId, setFreshId] = useState<Id>();
  const add = (): void => {
    const id = newId();
    apply(putEnumValue(item.id, { id, name: freeName("value", item.values) }));
    setFreshId(id);
  };
  const action = (
    <Button look="ghost" size="small" icon={Plus} onClick={add}>
      Add value
    </Button>
  );
  return (
    <Section title="Values" count={item.values.length} action={action}>
      <ul className="-mx-1.5 empty:hidden">
        {item.values.map((value, at) => (
          <li key={value.id} className="flex items-center gap-0.5 py-px">
            <input
              aria-label={`Value ${at + 1}`}
              value={value.name}
              spellCheck={false}
              autoFocus={value.id === freshId}
              onFocus={(event) => value.id === freshId && event.target.select()}
              onChange={(event) =>
                apply(putEnumValue(item.id, { ...value, name: event.target.value }), { mergeKey: `${value.id}.name` })
              }
              onKeyDown={({ key }) => key === "Enter" && at === item.values.length - 1 && add()}
              className={clsx(QUIET_INPUT_CLASS, "h-7 flex-1 font-mono text-xs")}
            />
            <IconButton
              size="small"
              label={`Move ${value.name} up`}
              icon={ArrowUp}
              disabled={at === 0}
              onClick={() => apply(moveEnumValue(item.id, value.id, at - 1))}
            />
            <IconButton
              size="small"
              label={`Move ${value.name} down`}
              icon={ArrowDown}
              disabled={at === item.values.length - 1}
              onClick={() => apply(moveEnumValue(item.id, value.id, at + 1))}
            />
            <IconButton size="small" label={`Delete ${value.name}`} icon={Trash2} onClick={() => remove([value.id])} />
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function EnumInspector({ item }: { item: Enum }): ReactNode {
  const { viewStore } = useEditor();
  const typing = useTyping(item, (patch) => updateEnum(item.id, patch), ["name"]);
  const hasStores = useDesign(usesStores);
  const uses = useDesign((design) => design.tables).flatMap((table) =>
    table.columns
      .filter(({ type }) => type.kind === "enum" && type.enumId === item.id)
      .map((column) => ({ table, column })),
  );
  return (
    <>
      <InspectorHeader id={item.id} noun="Enum" icon={List} name={typing("name")} />
      <Values item={item} />
      <Section title="Used by" count={uses.length}>
        {uses.length === 0 && <p className="text-muted">No column yet. Pick it as a column&apos;s type.</p>}
        <ul className="-mx-2 empty:hidden">
          {uses.map(({ table, column }) => (
            <li key={column.id}>
              <ViewButton
                onClick={() => viewStore.getState().reveal(table.id, column.id)}
                className="hover:bg-subtle truncate rounded-md px-2 leading-7"
              >
                <span className="text-muted">{table.name}.</span>
                {column.name}
              </ViewButton>
            </li>
          ))}
        </ul>
      </Section>
      <Section title="About">
        {hasStores && <EnumStore item={item} isUsed={uses.length > 0} />}
        <TextField label="Comment" multiline placeholder="Stored in the database" {...typing("comment")} />
        <TextField label="Name in code" mono placeholder={item.name} {...typing("modelName")} />
      </Section>
    </>
  );
}
