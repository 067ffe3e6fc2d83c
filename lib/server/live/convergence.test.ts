import fc from "fast-check";
import { expect, it } from "vitest";
import * as Y from "yjs";
import { createDesignStore, type DesignState } from "@/lib/collab/design-store";
import { projectDesign } from "@/lib/collab/projection";
import { createDocument } from "@/lib/collab/write-design";
import { lintDesign } from "@/lib/lint/lint";
import { reviewStatus } from "@/lib/review/status";
import { addColumn, moveColumn, updateColumn } from "@/lib/schema/edits/columns";
import { indexOn, putCheck, putIndex, putUnique, setPrimaryKey } from "@/lib/schema/edits/constraints";
import type { Edit } from "@/lib/schema/edits/edit";
import { addEnum, putEnumValue } from "@/lib/schema/edits/enums";
import { addGroup, moveObjects } from "@/lib/schema/edits/layout";
import { addManyToMany, addRelation } from "@/lib/schema/edits/relations";
import { removeObjects } from "@/lib/schema/edits/removal";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import type { Design } from "@/lib/schema/model";
import { shop } from "@/lib/schema/testing/shop";
import { touchesOf } from "../history/edits";
import { storableDesignSchema } from "../validation";
import { createGate } from "./gate";

const CLIENTS = 3;

/** Every kind of edit, aimed by `n` at what this client sees. Few names are used, so that they collide. */
function editsOn(design: Design, id: string, n: number): Edit[] {
  const pick = <Item>(items: Item[], salt = 0): Item | undefined => items[(n + salt) % items.length];
  const name = pick(["id", "name", "orders", ""])!;
  const [table, other] = [pick(design.tables), pick(design.tables, n >> 3)];
  const [column, item] = [pick(table?.columns ?? [], n >> 2), pick(design.enums)];
  const removable = [table, column, item, pick(design.relations), pick(table?.indexes ?? [])];
  const edits = [
    addTable(id, name),
    addEnum(id, name, ["a"]),
    ...removable.flatMap((it) => (it ? removeObjects([it.id]) : [])),
  ];
  if (item) edits.push(putEnumValue(item.id, { id, name }));
  if (!table || !other) return edits;
  edits.push(
    updateTable(table.id, { name }),
    addColumn(table.id, id, { name }, n % 3),
    addRelation({ id, tableId: table.id, targetId: other.id }),
    addManyToMany(id, table.id, other.id),
    moveObjects(new Map([[table.id, { x: n, y: 0 }]])),
    addGroup(id, [table.id]),
  );
  if (!column) return edits;
  return [
    ...edits,
    updateColumn(column.id, { name }),
    moveColumn(table.id, column.id, n % 4),
    setPrimaryKey(table.id, [column.id]),
    putUnique(table.id, { id, columnIds: [column.id] }),
    putIndex(table.id, indexOn(id, [column.id])),
    putCheck(table.id, { id, sql: [{ kind: "column", id: column.id }, " > 0"] }),
  ];
}

const step = fc.record({
  client: fc.nat(CLIENTS - 1),
  action: fc.constantFrom("edit", "edit", "edit", "edit", "edit", "undo", "redo", "send", "receive"),
  kind: fc.nat(999),
  n: fc.nat(999),
});

it("converges under random concurrent edits, on a design that the server takes and that lints", () => {
  const property = fc.property(fc.array(step, { minLength: 20, maxLength: 60 }), (steps) => {
    const server = createDocument(shop());
    const gate = createGate();
    const clients = Array.from({ length: CLIENTS }, (_, at) => {
      const doc = Object.assign(new Y.Doc(), { clientID: at + 1 });
      Y.applyUpdate(doc, Y.encodeStateAsUpdate(server));
      return { doc, state: createDesignStore(doc).getState };
    });
    type Client = { doc: Y.Doc; state: () => DesignState };
    const receive = ({ doc }: Client) => Y.applyUpdate(doc, Y.encodeStateAsUpdate(server, Y.encodeStateVector(doc)));
    const send = ({ doc }: Client) => {
      const update = Y.encodeStateAsUpdate(doc, Y.encodeStateVector(server));
      const change = gate.admit(server, update)!;
      Y.applyUpdate(server, update);
      touchesOf(change);
      lintDesign(change.after);
    };

    steps.forEach(({ client, action, kind, n }, at) => {
      const { design, apply, undo, redo } = clients[client].state();
      if (action === "edit") {
        const edits = editsOn(design, `new${at}`, n);
        apply(edits[kind % edits.length]);
      } else ({ undo, redo, send, receive })[action](clients[client]);
    });
    clients.forEach(send);
    clients.forEach(receive);

    const merged = projectDesign(server)();
    for (const { state } of clients) expect(state().design).toEqual(merged);
    storableDesignSchema.parse(merged);
    for (const { subjects } of Object.values(reviewStatus(merged, []).stages))
      subjects.forEach(({ subject }) => subject.content);
  });
  fc.assert(property, { seed: 5, numRuns: 150 });
});
