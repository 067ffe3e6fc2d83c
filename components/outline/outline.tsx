import clsx from "clsx";
import { Plus } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { useAddObjects } from "@/components/editor/add-objects";
import { useEditor, useMay, useView } from "@/components/editor/editor-context";
import { useSettledDesign } from "@/components/editor/use-settled-design";
import { Button } from "@/components/ui/button";
import { SearchBox } from "@/components/ui/search-box";
import { VirtualList } from "@/components/ui/virtual-list";
import { findObjects, withHeadings, type ObjectRow } from "./outline-rows";

function Row({ row: { id, name, icon: Icon, detail, column } }: { row: ObjectRow }): ReactNode {
  const { viewStore } = useEditor();
  const selected = useView((view) => view.selection.includes(id) && (!column || view.partId === column.id));
  const hasError = useView((view) => view.problems.get(column?.id ?? id) === "error");
  const open = (): void => {
    viewStore.getState().reveal(id, column?.id);
    viewStore.getState().showPanel("inspector");
  };
  return (
    <button
      type="button"
      aria-current={selected}
      title={column ? `${name}.${column.name}` : detail ? `${name} ${detail}` : name}
      onClick={open}
      className={clsx(
        "flex h-7 w-full items-center gap-2 rounded-md px-2 text-left -outline-offset-2",
        selected ? "bg-accent-soft text-accent" : "hover:bg-subtle",
      )}
    >
      <Icon className={clsx("size-3.5 shrink-0", !selected && "text-faint")} />
      <span className="flex-1 truncate">
        {column && <span className="text-faint">{name}.</span>}
        {column?.name ?? name}
      </span>
      {detail && <span className="text-faint max-w-1/2 truncate text-xs"> {detail}</span>}
      {hasError && <span role="img" aria-label="Has an error" className="bg-danger size-1.5 shrink-0 rounded-full" />}
    </button>
  );
}

export function Outline(): ReactNode {
  const { newTable, newEnum } = useAddObjects();
  const [search, setSearch] = useState("");
  const design = useSettledDesign();
  const rows = useMemo(() => withHeadings(findObjects(design, search)), [design, search]);
  return (
    <nav
      aria-label="Outline"
      className="bg-surface flex w-56 shrink-0 flex-col border-r max-md:absolute max-md:top-0 max-md:bottom-[calc(50%+2.25rem)] max-md:z-20 2xl:w-60"
    >
      <div className="flex flex-col gap-1.5 p-2">
        <SearchBox label="Find a table or column" value={search} onChange={setSearch} />
        <div hidden={!useMay("edit")} className="flex gap-1.5">
          <Button size="small" icon={Plus} aria-label="Add table" className="flex-1" onClick={newTable}>
            Table
          </Button>
          <Button size="small" icon={Plus} aria-label="Add enum" className="flex-1" onClick={newEnum}>
            Enum
          </Button>
        </div>
      </div>
      {search && rows.length === 0 && <p className="text-muted px-4 py-2">Nothing has that name.</p>}
      <VirtualList
        label="Objects"
        items={rows}
        keyOf={(row) => ("column" in row && row.column ? row.column.id : row.id)}
        rowHeight={28}
        className="px-2 pb-2"
      >
        {(row) =>
          "heading" in row ? (
            <h2 className="text-faint flex h-7 items-end justify-between px-2 pb-1 text-xs font-medium">
              {row.heading}
              <span className="tabular-nums">{row.count}</span>
            </h2>
          ) : (
            <Row row={row} />
          )
        }
      </VirtualList>
    </nav>
  );
}
