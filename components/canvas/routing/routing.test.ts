import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { updateColumn } from "@/lib/schema/edits/columns";
import { addRelation } from "@/lib/schema/edits/relations";
import { updateTable } from "@/lib/schema/edits/tables";
import type { Design } from "@/lib/schema/model";
import { diagramOf, type Diagram } from "../diagram/diagram";
import { grown } from "../diagram/geometry";
import { arranged, families, linked, placedAt } from "../testing/designs";
import { endsPath, passesThrough } from "./edge-path";
import { anchorOf, edgesOf, NO_ROUTES, routeAll, edgesAlike } from "./edges";

function routed(design: Design, previous = NO_ROUTES) {
  const diagram = diagramOf(design, { detail: "all" });
  const work = routeAll(diagram, previous);
  let step = work.next();
  while (!step.done) step = work.next();
  return { diagram, routes: step.value, edges: edgesOf(diagram, step.value) };
}

function expectSound({ diagram, edges }: ReturnType<typeof routed>): void {
  for (const edge of edges) {
    const { points, link } = edge;
    for (const [end, point] of [
      [link.from, points[0]!],
      [link.to, points.at(-1)!],
    ] as const) {
      const { left, right, y } = anchorOf(diagram.shapes.get(end.cardId)!, end.rowId);
      expect([left, right]).toContain(point.x);
      expect(point.y).toBe(y);
    }
    expect(points.slice(1).every(({ x, y }, at) => x === points[at]!.x || y === points[at]!.y)).toBe(true);
    expect(
      [...diagram.shapes.values()].filter((shape) => passesThrough(edge, grown(shape, -1))).map(({ id }) => id),
    ).toEqual([]);
  }
}

describe("routes", () => {
  test("join the exact columns at right angles and go around every table of a layout", async () => {
    const result = routed(await arranged(families()));
    expect(result.edges).toHaveLength(82);
    expectSound(result);
  });

  test("go around tables wherever they are put", () => {
    const design = linked(
      16,
      Array.from({ length: 24 }, (_, at) => [(at * 5) % 16, (at * 3 + 1) % 16] as const),
    );
    const nudges = fc.array(fc.tuple(fc.nat(140), fc.nat(100)), { minLength: 16, maxLength: 16 });
    fc.assert(
      fc.property(nudges, (offsets) => {
        const places = offsets.map(([x, y], at) => [
          `t${at}`,
          [(at % 4) * 480 + x, (at >> 2) * 560 + y + (at % 2) * 200],
        ]);
        expectSound(routed(placedAt(design, Object.fromEntries(places))));
      }),
      { numRuns: 40, seed: 1 },
    );
  });

  test("make way for a table that is dropped on them, and straighten when it goes", () => {
    const design = placedAt(linked(3, [[1, 0]]), { t0: [0, 0], t1: [1200, -200], t2: [600, 900] });
    const clear = routed(design);
    const blocked = routed(placedAt(design, { t2: [600, -40] }), clear.routes);
    expectSound(blocked);
    expect(blocked.edges[0]!.points).not.toEqual(clear.edges[0]!.points);
    expect(routed(design, blocked.routes).edges[0]!.points).toEqual(clear.edges[0]!.points);
  });

  test("loop out and back for a self-reference", () => {
    const result = routed(placedAt(linked(1, [[0, 0]]), { t0: [0, 0] }));
    expect(result.edges[0]!.points).toHaveLength(4);
    expectSound(result);
  });

  test("share a lane only when they end at the same column", () => {
    const design = linked(12, [
      [1, 0],
      [2, 0],
      [3, 11],
    ]);
    const { edges } = routed(
      placedAt(design, { t0: [0, 0], t11: [0, 140], t1: [376, 300], t2: [376, 640], t3: [376, 900] }),
    );
    const [first, second, other] = edges.map(({ points }) => points[1]!.x);
    expect(first).toBe(second);
    expect(other).not.toBe(first);
  });

  test("still join tables that overlap", () => {
    const { edges } = routed(placedAt(linked(2, [[1, 0]]), { t0: [0, 0], t1: [10, -10] }));
    expect(edges[0]!.points.length).toBeGreaterThan(1);
  });

  test("outlive a rename, but not a move", () => {
    const design = placedAt(linked(2, [[1, 0]]), { t0: [0, 0], t1: [500, 0] });
    const drawn = (each: Design): Diagram => diagramOf(each, { detail: "all" });
    expect(edgesAlike(drawn(design), drawn(updateTable("t0", { name: "other" })(design)))).toBe(true);
    expect(edgesAlike(drawn(design), drawn(placedAt(design, { t1: [508, 0] })))).toBe(false);
  });
});

test("crow's feet follow uniqueness and nullability", () => {
  const tables = placedAt(linked(2, []), { t0: [0, 0], t1: [500, 0] });
  const glyphs = (kind: "one-to-many" | "one-to-one", nullable: boolean) => {
    const design = addRelation({ id: "r", kind, tableId: "t1", columnIds: ["t1.0"], targetId: "t0" })(tables);
    const path = endsPath(routed(updateColumn("t1.0", { nullable })(design)).edges[0]!);
    return { foot: path.includes("L"), bars: path.split("v10").length - 1, rings: (path.split("a3.5").length - 1) / 2 };
  };
  expect(glyphs("one-to-many", false)).toEqual({ foot: true, bars: 2, rings: 1 });
  expect(glyphs("one-to-many", true)).toEqual({ foot: true, bars: 1, rings: 2 });
  expect(glyphs("one-to-one", false)).toEqual({ foot: false, bars: 3, rings: 1 });
});
