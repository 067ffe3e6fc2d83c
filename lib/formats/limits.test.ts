import { expect, it } from "vitest";
import { LIMITS } from "@/lib/schema/kinds";
import { importText } from "./import";

const tables = (write: (name: string) => string, separator = "\n") =>
  Array.from({ length: 2 * LIMITS.tables + 1 }, (_, at) => write(`t${at}`)).join(separator);

// Each ends in a fault of syntax, which is what a reader that had parsed it would report.
it.each([
  ["schema.prisma", tables((name) => `model ${name} {\n  id Int @id\n}`)],
  ["schema.rb", tables((name) => `create_table "${name}" do |t|\nend`)],
  ["schema.ts", tables((name) => `export const ${name} = pgTable("${name}", {});`)],
  [".apsorc", `{"entities": [${tables((name) => `{"name": "${name}", "fields": [{}]}`, ",")}`],
])("refuses a %s far past the limit of tables without parsing it", async (path, text) => {
  expect(await importText([{ path, text: `${text}\n((` }])).toEqual({
    ok: false,
    problems: [{ file: path, message: "The schema has far more than 10,000 tables, the most that a design holds." }],
  });
});
