import {
  Building2,
  ChevronLeft,
  Clock,
  GitFork,
  Link2,
  ListTree,
  Lock,
  Puzzle,
  Search,
  Trash2,
  type LucideIcon,
} from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useEditor, useView } from "@/components/editor/editor-context";
import { Button, IconButton } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Checkbox, SelectField } from "@/components/ui/field";
import { useReview } from "@/components/wizard/review-context";
import { patternEdit, patterns, tablesFor, type Pattern } from "@/lib/review/patterns/registry";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { EditPreview } from "./edit-preview";
import { PanelPage } from "./panel-page";

const ICONS: Record<string, LucideIcon> = {
  "tenant-scoping": Building2,
  "soft-delete": Trash2,
  "audit-timestamps": Clock,
  "optimistic-locking": Lock,
  hierarchy: ListTree,
  polymorphic: GitFork,
  "junction-entity": Link2,
  "full-text-search": Search,
};

function PatternForm({ pattern, onBack }: { pattern: Pattern; onBack: () => void }): ReactNode {
  const { apply } = useEditor();
  const { design } = useReview();
  const selectedId = useView((view) => view.selection[0]);
  const [tableId, setTableId] = useState(selectedId);
  const [ticked, setTicked] = useState<readonly Id[]>();
  const { tables, table, choices, picked, edit } = useMemo(() => {
    const tables = tablesFor(design, pattern);
    const table = tables.find(({ id }) => id === tableId) ?? (pattern.onAll ? undefined : tables[0]);
    const choices = (table && pattern.picks?.among(design, table)) ?? [];
    const picked = choices.map(({ id }) => id).filter((id) => ticked?.includes(id) ?? pattern.picks?.preset);
    return { tables, table, choices, picked, edit: tables.length ? patternEdit(pattern, table, picked) : undefined };
  }, [design, pattern, tableId, ticked]);
  const changes = useMemo(() => !!edit && edit(design) !== design, [edit, design]);

  const add = (): void => {
    if (edit) apply(edit);
    toast.success(`${pattern.title} was added`);
    onBack();
  };
  const options = [
    ...(pattern.onAll ? [{ value: "", label: "Every table" }] : []),
    ...tables.map((item) => ({ value: item.id, label: displayName(lookupOf(design), item) })),
  ];
  return (
    <PanelPage
      footer={
        <Button look="primary" className="flex-1" disabled={!changes} onClick={add}>
          Apply pattern
        </Button>
      }
    >
      <div>
        <div className="flex items-center gap-1">
          <IconButton size="small" label="All patterns" icon={ChevronLeft} className="-ml-1.5" onClick={onBack} />
          <h2 className="text-base font-semibold">{pattern.title}</h2>
        </div>
        <p className="text-muted mt-0.5">{pattern.description}</p>
      </div>
      {tables.length === 0 ? (
        <Callout tone="neutral" title="No table suits it">
          {pattern.needs}
        </Callout>
      ) : (
        <SelectField
          label="Table"
          value={table?.id ?? ""}
          options={options}
          onChange={(id) => {
            setTableId(id);
            setTicked(undefined);
          }}
        />
      )}
      {pattern.picks && table && (
        <fieldset className="flex max-h-56 flex-col gap-1 overflow-y-auto">
          <legend className="text-muted mb-1 text-xs font-medium">
            {pattern.picks.label} (at least {pattern.picks.fewest})
          </legend>
          {choices.map(({ id, name }) => (
            <Checkbox
              key={id}
              checked={picked.includes(id)}
              onChange={(on) => setTicked(on ? [...picked, id] : picked.filter((other) => other !== id))}
            >
              {name}
            </Checkbox>
          ))}
        </fieldset>
      )}
      {edit && <EditPreview edit={edit} unchanged="Nothing: the design has this already." />}
    </PanelPage>
  );
}

export function Patterns(): ReactNode {
  const [pattern, setPattern] = useState<Pattern>();
  if (pattern) return <PatternForm pattern={pattern} onBack={() => setPattern(undefined)} />;
  return (
    <PanelPage>
      <ul aria-label="Patterns" className="divide-y overflow-hidden rounded-lg border">
        {patterns.map((item) => {
          const Icon = ICONS[item.id] ?? Puzzle;
          return (
            <li key={item.id}>
              <button
                type="button"
                onClick={() => setPattern(item)}
                className="hover:bg-subtle/60 flex w-full gap-3 px-3 py-2.5 text-left -outline-offset-2"
              >
                <span className="bg-accent-soft text-accent mt-0.5 flex size-7 shrink-0 items-center justify-center rounded-md">
                  <Icon className="size-3.5" />
                </span>
                <span>
                  <span className="block font-medium">{item.title}</span>
                  <span className="text-muted block text-xs">{item.description}</span>
                </span>
              </button>
            </li>
          );
        })}
      </ul>
    </PanelPage>
  );
}
