import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import { addColumn } from "@/lib/schema/edits/columns";
import { changeTable, moveItem, patchItem, type Edit } from "@/lib/schema/edits/edit";
import { place } from "@/lib/schema/edits/layout";
import { addTable, renameDesign, updateTable } from "@/lib/schema/edits/tables";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { columnNamed, shop, tableNamed } from "@/lib/schema/testing/shop";
import { createDesignStore } from "./design-store";
import { childOf, ORDER_KEY, rootOf } from "./document-format";
import { createDocument } from "./write-design";

function pair(design: Design = shop()) {
  const stored = Y.encodeStateAsUpdate(createDocument(design));
  const open = (clientID: number) => {
    const doc = Object.assign(new Y.Doc(), { clientID });
    Y.applyUpdate(doc, stored);
    return { doc, state: createDesignStore(doc).getState };
  };
  const [a, b] = [open(2), open(1)];
  const merge = () => {
    Y.applyUpdate(a.doc, Y.encodeStateAsUpdate(b.doc));
    Y.applyUpdate(b.doc, Y.encodeStateAsUpdate(a.doc));
  };
  return { mine: a.state, theirs: b.state, doc: a.doc, merge };
}

const renameTotal = (name: string) =>
  changeTable("orders", ({ columns }) => ({ columns: patchItem(columns, "orders.total", { name }) }));
const moveColumn = (id: string, to: number) =>
  changeTable("orders", ({ columns }) => ({ columns: moveItem(columns, id, to) }));
const dropTable =
  (id: string): Edit =>
  (design) => ({ ...design, tables: design.tables.filter((table) => table.id !== id) });
const columnNames = (design: Design) => tableNamed(design, "orders").columns.map(({ name }) => name);

describe("the document", () => {
  it("carries a design whole, awkward text and keys included", () => {
    const design = updateTable("orders", { comment: "注文 \ud800 \0 `|<b>", expectedRows: 0 })(
      addTable("__proto__", "constructor")(shop()),
    );
    design.formats = JSON.parse('{"apsorc": {"__proto__": {"a": [null, 1.5]}}}');
    design.review = { ...design.review, scope: "", queries: [{ id: "q", name: "Newest", sql: ["select 1"] }] };
    design.layout = { ...design.layout, notes: [{ id: "n", text: "hi", position: { x: -1.25, y: 3 } }] };
    design.domains = [
      {
        id: "d",
        storeId: "primary-store",
        name: "money",
        type: { kind: "decimal" },
        nullable: true,
        checks: [{ id: "c", sql: ["VALUE > 0"] }],
      },
    ];
    const read = pair(design).mine().design;
    expect(read).toEqual(design);
    expect(JSON.stringify(read.formats)).toBe(JSON.stringify(design.formats));
  });

  it("keeps what an edit left alone identical, here and for others", () => {
    const { mine, theirs, merge } = pair();
    const before = [mine().design, theirs().design];
    mine().apply(renameTotal("amount"));
    merge();
    [mine().design, theirs().design].forEach((after, at) => {
      const old = before[at]!;
      expect(after.relations).toBe(old.relations);
      expect(tableNamed(after, "customers")).toBe(tableNamed(old, "customers"));
      expect(columnNamed(after, "orders", "status")).toBe(columnNamed(old, "orders", "status"));
      expect(columnNamed(after, "orders", "amount").type).toBe(columnNamed(old, "orders", "total").type);
    });
  });

  it("merges two people's moves of different columns", () => {
    const { mine, theirs, merge } = pair();
    mine().apply(moveColumn("orders.status", 0));
    theirs().apply(moveColumn("orders.total", 3));
    merge();
    expect(columnNames(mine().design)).toEqual(["status", "id", "customer_id", "total"]);
  });

  it("reads past entries that are not in the format", () => {
    const { mine, doc } = pair();
    const tables = childOf(rootOf(doc), "tables")!;
    tables.set("stray", 7);
    childOf(tables, "orders")!.set("comment", "{not json");
    childOf(tables, "orders")!.set(ORDER_KEY, "~");
    expect(mine().design).toEqual(shop());
    mine().apply(addTable("items", "items"));
    expect(mine().design.tables.map(({ name }) => name)).toEqual(["customers", "orders", "items"]);
  });
});

describe("undo", () => {
  it("takes back one step for each edit, or for each run with one merge key", () => {
    const { mine } = pair();
    for (const name of ["s", "su", "sum"]) mine().apply(renameTotal(name), { mergeKey: "name" });
    mine().apply(dropTable("customers"));
    mine().apply(renameDesign("Kept"), { undoable: false });
    const edited = mine().design;
    mine().undo();
    expect(mine().design).toEqual(renameDesign("Kept")(renameTotal("sum")(shop())));
    mine().undo();
    expect(mine()).toMatchObject({ design: renameDesign("Kept")(shop()), canUndo: false, canRedo: true });
    mine().redo();
    mine().redo();
    expect(mine().design).toEqual(edited);
  });

  it("leaves other people's edits alone", () => {
    const { mine, theirs, merge } = pair();
    mine().apply(updateTable("orders", { purpose: "mine", owner: "me" }), { mergeKey: "k" });
    merge();
    theirs().apply(updateTable("orders", { purpose: "theirs", comment: "theirs" }));
    merge();
    mine().apply(updateTable("orders", { owner: "me too" }), { mergeKey: "k" });
    mine().undo();
    expect(mine().design).toEqual(updateTable("orders", { purpose: "theirs", comment: "theirs" })(shop()));
  });

  it("leaves a value behind when the undone edit had won a conflict", () => {
    const { mine, theirs, merge } = pair();
    mine().apply(renameTotal("mine"));
    theirs().apply(renameTotal("theirs"));
    merge();
    expect(columnNames(mine().design)).toContain("mine");
    mine().undo();
    expect(mine().design).toEqual(shop());
  });
});

it("converges on a valid design whatever two people do", () => {
  const id = fc.constantFrom("orders", "customers", "items");
  const column = fc.constantFrom("a", "b", "orders.total", "orders.status");
  const edit = fc.oneof(
    id.map(dropTable),
    id.map(
      (table): Edit =>
        (design) =>
          addTable(table, table)(dropTable(table)(design)),
    ),
    fc.string().map(renameTotal),
    fc.tuple(column, fc.nat(5)).map(([moved, to]) => moveColumn(moved, to)),
    fc.tuple(id, fc.nat()).map(([table, x]) => place(new Map([[table, { position: { x, y: 0 } }]]))),
    fc.uuid().map((added) => addColumn("orders", added, { name: added })),
  );
  const move = fc.tuple(fc.boolean(), fc.oneof(edit, edit, fc.constantFrom("undo", "redo", "merge")));
  fc.assert(
    fc.property(fc.array(move, { maxLength: 40, size: "max" }), (moves) => {
      const { mine, theirs, merge } = pair();
      for (const [isMine, action] of moves) {
        const state = isMine ? mine : theirs;
        if (action === "merge") merge();
        else if (typeof action === "string") state()[action]();
        else {
          const expected = action(state().design);
          state().apply(action);
          expect(state().design).toEqual(expected);
        }
      }
      merge();
      expect(designSchema.parse(mine().design)).toEqual(theirs().design);
    }),
    { seed: 1 },
  );
});
