import clsx from "clsx";
import { Palette, Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useAddObjects } from "@/components/editor/add-objects";
import { useDesign, useEditor, useLookup, useMay } from "@/components/editor/editor-context";
import { ForEditors } from "@/components/team/panels";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { QUIET_INPUT_CLASS } from "@/components/ui/field";
import { colorObjects } from "@/lib/schema/edits/layout";
import { addStore, removeStore, updateStore } from "@/lib/schema/edits/stores";
import { newId } from "@/lib/schema/ids";
import { DIALECT_IDS, STORE_LABELS, type StoreKind } from "@/lib/schema/kinds";
import type { Id, Store } from "@/lib/schema/model";
import { useTyping } from "../use-typing";
import { StoreDot } from "./store-dot";

const KINDS: [title: string, kinds: readonly StoreKind[]][] = [
  ["Documents", ["mongodb", "firestore"]],
  ["Cache", ["redis"]],
  ["Search", ["elasticsearch", "typesense"]],
  ["Relational", DIALECT_IDS],
];

interface StoreRowProps {
  store: Store;
  isPrimary: boolean;
  isNew: boolean;
  onClose: () => void;
}

function StoreRow({ store, isPrimary, isNew, onClose }: StoreRowProps): ReactNode {
  const { apply } = useEditor();
  const { newTableIn } = useAddObjects();
  const { id, name, kind } = store;
  const tables = useDesign((design) => design.tables.filter(({ storeId }) => storeId === id).length);
  const naming = useTyping(store, (patch) => updateStore(id, patch), ["name"])("name");
  const [asking, setAsking] = useState(false);
  return (
    <li className="flex flex-col">
      <div className="flex h-11 items-center gap-2 pr-2 pl-3.5">
        <StoreDot storeId={id} />
        <input
          aria-label={`Name of the ${STORE_LABELS[kind]} store`}
          value={naming.value}
          maxLength={100}
          spellCheck={false}
          autoFocus={isNew}
          onFocus={(event) => isNew && event.target.select()}
          onChange={(event) => naming.onChange(event.target.value)}
          className={clsx(QUIET_INPUT_CLASS, "h-7 flex-1 font-medium")}
        />
        {isPrimary && <Badge tone="accent">Primary</Badge>}
        <span className="text-muted w-24 shrink-0">{STORE_LABELS[kind]}</span>
        <span className="text-faint w-16 shrink-0 text-xs tabular-nums max-sm:hidden">{count(tables, "table")}</span>
        <Button
          look="ghost"
          size="small"
          icon={Plus}
          aria-label={`Add a table to ${name}`}
          onClick={() => {
            onClose();
            newTableIn(id);
          }}
        >
          Table
        </Button>
        <IconButton
          size="small"
          label={`Remove the store ${name}`}
          icon={Trash2}
          className={clsx(isPrimary && "invisible")}
          onClick={() => (tables > 0 ? setAsking(true) : apply(removeStore(id)))}
        />
      </div>
      {asking && (
        <div role="alert" className="bg-danger-soft flex flex-wrap items-center gap-2 py-2 pr-2 pl-3.5">
          <p className="flex-1">This also removes {count(tables, "table")}.</p>
          <Button size="small" onClick={() => setAsking(false)}>
            Keep it
          </Button>
          <Button size="small" look="danger" onClick={() => apply(removeStore(id))}>
            Remove store and tables
          </Button>
        </div>
      )}
    </li>
  );
}

/** A colour of a table's own, which arranging the canvas gives too, hides that of its store. */
function ColorByStore(): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const ids = lookup.design.layout.placements.flatMap(({ id, color }) => (color && lookup.table(id) ? id : []));
  return (
    useMay("edit") &&
    ids.length > 0 && (
      <Button icon={Palette} className="mr-auto" onClick={() => apply(colorObjects(ids, undefined))}>
        Colour the tables by store
      </Button>
    )
  );
}

export function StoresDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { apply } = useEditor();
  const stores = useDesign((design) => design.stores);
  const [freshId, setFreshId] = useState<Id>();
  const add = (kind: StoreKind): void => {
    const id = newId();
    apply(addStore(id, kind));
    setFreshId(id);
  };
  return (
    <Dialog
      title="Stores"
      description="Each table lives in one. A relation across them is a reference, never a foreign key."
      footer={
        <>
          {stores.length > 1 && <ColorByStore />}
          <Button onClick={onClose}>Done</Button>
        </>
      }
      onClose={onClose}
    >
      <ForEditors>
        <div className="flex flex-col gap-5 p-5">
          <div className="flex flex-col gap-2">
            <ul aria-label="The design's stores" className="divide-y overflow-hidden rounded-lg border">
              {stores.map((store, at) => (
                <StoreRow
                  key={store.id}
                  store={store}
                  isPrimary={at === 0}
                  isNew={store.id === freshId}
                  onClose={onClose}
                />
              ))}
            </ul>
            <p className="text-faint text-xs">
              A release has schema files for every store, and a migration for the primary one. To move a table, choose
              its store in the inspector.
            </p>
          </div>
          <section aria-label="Add a store" className="grid grid-cols-[auto_1fr] items-baseline gap-x-4 gap-y-2">
            <h3 className="col-span-2 font-semibold">Add a store</h3>
            {KINDS.map(([title, kinds]) => (
              <div key={title} className="contents">
                <span className="text-muted text-xs font-medium">{title}</span>
                <div className="flex flex-wrap gap-1.5">
                  {kinds.map((kind) => (
                    <Button key={kind} size="small" aria-label={`Add ${STORE_LABELS[kind]}`} onClick={() => add(kind)}>
                      {STORE_LABELS[kind]}
                    </Button>
                  ))}
                </div>
              </div>
            ))}
          </section>
        </div>
      </ForEditors>
    </Dialog>
  );
}
