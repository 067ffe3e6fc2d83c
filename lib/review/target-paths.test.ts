import { expect, it } from "vitest";
import { shop } from "@/lib/schema/testing/shop";
import { exportTargets } from "./targets";

const UPWARD = "../..\\/x";

it.each(exportTargets)(
  "$id names no file outside its zip or folder, whatever the design calls things",
  async ({ write }) => {
    const plain = shop();
    const design = {
      ...plain,
      name: UPWARD,
      stores: plain.stores.map((store) => ({ ...store, name: UPWARD })),
      tables: plain.tables.map((table) => ({ ...table, name: UPWARD + table.name, modelName: UPWARD + table.name })),
      enums: plain.enums.map((each) => ({ ...each, name: UPWARD + each.name })),
    };
    const { files } = await write(design, {});
    expect(files.map(({ path }) => path).filter((path) => /^\/|^\w:|\\|(^|\/)\.\.(\/|$)/.test(path))).toEqual([]);
  },
);
