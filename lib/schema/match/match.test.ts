import { describe, expect, it } from "vitest";
import { emptyDesign, emptyTable } from "../create";
import type { Design, Table } from "../model";
import { shop } from "../testing/shop";
import { likelyRenames, matchById, matchByName, type Rename } from ".";
import { idsIn, replaceIds } from "./replace-ids";

/** As a reader makes it: the ids come from the names. */
function read(tables: Record<string, string[]>): Design {
  const table = ([name, columns]: [string, string[]]): Table => ({
    ...emptyTable(name, name),
    columns: columns.map((column) => ({
      id: `${name}/${column}`,
      name: column,
      type: { kind: "text" },
      nullable: true,
    })),
  });
  return { ...emptyDesign("read"), tables: Object.entries(tables).map(table) };
}

function matched(earlier: Design, fresh: Design, ...renames: Rename[]): Design {
  const outcome = matchByName(earlier, fresh, renames);
  if (!outcome.ok) throw new Error(outcome.problems.map(({ message }) => message).join("\n"));
  return outcome.value;
}

const columnIds = (design: Design) => design.tables.flatMap(({ columns }) => columns.map(({ id }) => id));

describe("matching by name", () => {
  it("restores every id, in references and in ride-along data too", () => {
    const earlier = { ...shop(), formats: { prisma: { order: ["orders"], customers: { field: "orders.total" } } } };
    const fresh = replaceIds(earlier, new Map([...idsIn(earlier)].map((id, at) => [id, `fresh-${at}`])));
    expect(fresh.tables.map(({ name }) => name)).toEqual(["customers", "orders"]);
    expect(fresh.formats).not.toEqual(earlier.formats);
    expect(matched(earlier, fresh)).toEqual(earlier);
  });

  it("swaps two names", () => {
    const design = read({ places: ["lat", "lon"] });
    const swapped = matched(design, design, { from: "places.lat", to: "lon" }, { from: "places.lon", to: "lat" });
    expect(columnIds(swapped)).toEqual(["places/lon", "places/lat"]);
  });

  it("takes a column by the old name of its renamed table, whatever the names hold", () => {
    const renames = [
      { from: "a.b.__proto__", to: "c.d" },
      { from: "public.a.b", to: "e" },
    ];
    const design = matched(read({ "a.b": ["__proto__"] }), read({ e: ["c.d"] }), ...renames);
    expect(columnIds(design)).toEqual(["a.b/__proto__"]);
  });

  it("gives a newcomer that takes over a name an id of its own", () => {
    const earlier = read({ logs: ["line"] });
    const [fresh, archive] = matched(earlier, read({ logs: ["line"], archive: ["line"] }), {
      from: "logs",
      to: "archive",
    }).tables;
    expect(archive!.id).toBe("logs");
    expect([...idsIn(fresh)].filter((id) => idsIn(earlier).has(id))).toEqual([]);
  });

  it.each([
    [[{ from: "t.z", to: "c" }], "the earlier schema has no"],
    [[{ from: "t.a", to: "z" }], "the later schema has no such column"],
    [["t.a", "t.b"].map((from) => ({ from, to: "c" })), "something else is renamed to it"],
    [["c", "d"].map((to) => ({ from: "t.a", to })), "renamed twice"],
  ])("refuses %j", (renames, cause) => {
    expect(() => matched(read({ t: ["a", "b"] }), read({ t: ["c", "d"] }), ...renames)).toThrow(cause);
  });
});

describe("matching by id", () => {
  it("keeps a rename, and knows a column that was deleted and drawn again", () => {
    const later = replaceIds(
      read({ t: ["renamed", "b"] }),
      new Map([
        ["t/renamed", "t/a"],
        ["t/b", "drawn-again"],
      ]),
    );
    const outcome = matchById(read({ t: ["a", "b"] }), later);
    expect(outcome.ok && columnIds(outcome.value)).toEqual(["t/a", "t/b"]);
  });
});

describe("likely renames", () => {
  it("are listed, not applied, and can be passed back as they are", () => {
    const earlier = read({ goods: ["sku", "price"], people: ["id", "mail"] });
    const fresh = read({ products: ["sku", "price"], people: ["id", "email"] });
    const likely = likelyRenames(earlier, matched(earlier, fresh));
    expect(likely.map(({ from, to }) => `${from}=${to}`)).toEqual(["goods=products", "people.mail=email"]);
    expect(columnIds(matched(earlier, fresh, ...likely))).toEqual(columnIds(earlier));
  });

  it("leave out a column that could have become either of two", () => {
    const earlier = read({ t: ["name", "id"] });
    expect(likelyRenames(earlier, matched(earlier, read({ t: ["id", "first", "last"] })))).toEqual([]);
  });
});
