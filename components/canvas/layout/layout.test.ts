import { describe, expect, test } from "vitest";
import { addColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { addGroup } from "@/lib/schema/edits/layout";
import { BoxIndex } from "../diagram/box-index";
import { diagramOf } from "../diagram/diagram";
import { boundsOf, centreOf, grown, overlaps, type Box } from "../diagram/geometry";
import { arranged, families, linked, placedAt, spotsOf } from "../testing/designs";
import { aligned, distributed, snapped } from "./align";
import { arrangePlainly } from "./arrange";
import { freePlace, roomForGrowth } from "./free-space";
import { graphOf } from "./graph";

function crowded(boxes: readonly Box[]): Box[] {
  return boxes.filter((box) => boxes.some((other) => other !== box && overlaps(grown(box, 40), other)));
}

describe("arrange", () => {
  test("fills the screen's shape densely, with room between the cards", async () => {
    const spots = await spotsOf(families());
    const { width, height } = boundsOf(spots);
    expect(spots).toHaveLength(48);
    expect(crowded(spots)).toEqual([]);
    expect(width / height).toBeGreaterThan(1.1);
    expect(width / height).toBeLessThan(2);
    expect(spots.reduce((sum, spot) => sum + spot.width * spot.height, 0) / (width * height)).toBeGreaterThan(0.45);
  });

  test("keeps each family together, though all point at one table", async () => {
    const spots = await spotsOf(families());
    const meanDistance = (together: boolean): number => {
      const pairs = spots.flatMap((a, i) =>
        spots
          .slice(0, i)
          .flatMap((b, j) => ((i >> 3 === j >> 3) === together ? [[centreOf(a), centreOf(b)] as const] : [])),
      );
      return pairs.reduce((sum, [a, b]) => sum + Math.hypot(a.x - b.x, a.y - b.y), 0) / pairs.length;
    };
    expect(meanDistance(true)).toBeLessThan(0.55 * meanDistance(false));
    expect(new Set(spots.map(({ color }) => color)).size).toBeGreaterThanOrEqual(6);
  });

  test("gives one design one layout, and reports its progress in order", async () => {
    const progress: number[] = [];
    expect(await spotsOf(families(), (done) => progress.push(done))).toEqual(await spotsOf(families()));
    expect(progress.at(-1)).toBeGreaterThan(0.8);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  });

  test("puts a small design in layers, each table right of what it points at", async () => {
    const [first, second, third] = await spotsOf(
      linked(3, [
        [1, 0],
        [2, 1],
        [2, 2],
      ]),
    );
    expect(first!.x).toBeLessThan(second!.x);
    expect(second!.x).toBeLessThan(third!.x);
  });

  test.each([0, 1, 2, 30])("places %i tables that have no relations", async (tables) => {
    const spots = await spotsOf(linked(tables, []));
    expect(spots.filter(({ x, y }) => Number.isFinite(x + y))).toHaveLength(tables);
    expect(crowded(spots)).toEqual([]);
  });

  test("leaves nothing else inside a group's frame", async () => {
    const design = await arranged(addGroup("group", ["t1", "t20", "t40"])(families()));
    const { shapes, frames } = diagramOf(design, { detail: "all" });
    expect([...shapes.values()].filter((shape) => overlaps(shape, frames[0]!)).map(({ id }) => id)).toEqual([
      "t1",
      "t20",
      "t40",
    ]);
  });

  test("has a plain form that needs no worker", () => {
    const design = families();
    const diagram = diagramOf(design, { detail: "all" });
    const spots = arrangePlainly(graphOf(design, diagram, diagram.cards.keys()), 1.5);
    expect(spots).toHaveLength(48);
    expect(crowded(spots)).toEqual([]);
  });
});

describe("free space", () => {
  test("is the wanted place when that is free, and otherwise clear of every card", async () => {
    const spots = await spotsOf(families());
    const size = { width: 272, height: 300 };
    expect(freePlace(new BoxIndex(spots), { x: -2000, y: 80, ...size })).toEqual({ x: -2000, y: 80 });
    const place = freePlace(new BoxIndex(spots), { ...centreOf(boundsOf(spots)), ...size });
    expect(crowded([...spots, { ...place, ...size }])).toEqual([]);
  });

  test("a table that grows pushes down those below it, and no others", () => {
    const design = placedAt(linked(12, []), {
      t0: [0, 0],
      t11: [0, 120],
      t8: [100, 240],
      t1: [400, 120],
      t2: [0, 900],
    });
    const longer = combine(...["a", "b", "c"].map((id) => addColumn("t0", id)))(design);
    const moves = roomForGrowth(diagramOf(design, { detail: "names" }), diagramOf(longer, { detail: "names" }));
    expect(Object.fromEntries(moves)).toEqual({
      t11: { x: 0, y: 176 },
      t8: { x: 100, y: 280 },
    });
  });
});

describe("aligning", () => {
  const design = placedAt(linked(3, []), { t0: [0, 0], t1: [400, 50], t2: [1200, 300] });
  const shapes = [...diagramOf(design, { detail: "all" }).shapes.values()];

  test("lines up sides and evens gaps", () => {
    expect([...aligned(shapes, "y", 0).values()].map(({ y }) => y)).toEqual([0, 0, 0]);
    expect([...aligned(shapes, "x", 1).values()].map(({ x }) => x)).toEqual([1200, 1200, 1200]);
    expect([...distributed(shapes, "x").values()].map(({ x }) => x)).toEqual([0, 600, 1200]);
  });

  test("a drag snaps to a neighbour within reach, and otherwise to the grid", () => {
    const { at, guides } = snapped({ x: 803, y: 54, width: 272, height: 72 }, shapes, 6);
    expect(at).toEqual({ x: 800, y: 50 });
    expect(guides).toEqual([{ x: 400, y: 50, width: 672, height: 0 }]);
  });
});
