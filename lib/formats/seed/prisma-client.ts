// How Prisma Client reaches a design's tables, read from the schema that is written for it.
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Table } from "@/lib/schema/model";
import { javascript } from "../code/javascript";
import { parseSchema } from "../prisma/syntax/parser";
import {
  fieldsOf,
  findAttribute,
  mainArgument,
  mappedName,
  setting,
  textOf,
  type Block,
  type Field,
} from "../prisma/syntax/tree";
import { itemsOf } from "./operations";

const { string } = javascript;

const ADAPTERS = new Map([
  ["mysql", { name: "PrismaMariaDb", from: "mariadb", argument: "url" }],
  ["sqlite", { name: "PrismaBetterSqlite3", from: "better-sqlite3", argument: "{ url }" }],
  ["sqlserver", { name: "PrismaMssql", from: "mssql", argument: "url" }],
]);
const POSTGRESQL_ADAPTER = { name: "PrismaPg", from: "pg", argument: "{ connectionString: url }" };

export interface Model {
  /** `prisma.user`, after the dot. */
  accessor: string;
  fields: ReadonlyMap<string, Field>;
}

export class PrismaClientView {
  private readonly blocks: Block[];
  private readonly models: Map<string, Block>;
  private readonly enums: Map<string, Block>;

  constructor(schema: string) {
    this.blocks = (parseSchema(schema).value ?? []).filter((item) => item.keyword !== "remark");
    const schemaOf = (block: Block): string => textOf(mainArgument(findAttribute(block, "schema"), "map")) ?? "";
    const usable = this.blocks.filter((block) => block.keyword === "model" && !findAttribute(block, "ignore"));
    this.models = new Map(usable.map((block) => [`${schemaOf(block)}.${mappedName(block)}`, block]));
    this.enums = new Map(this.blocks.filter(({ keyword }) => keyword === "enum").map((block) => [block.name, block]));
  }

  /** Nothing where the client cannot set all of these columns. */
  modelOf(lookup: Lookup, table: Table, columns: readonly Column[]): Model | undefined {
    const namespace = lookup.namespace(table.namespaceId)?.name;
    const block = (namespace ? [namespace, ""] : ["", "public", "dbo"])
      .map((name) => this.models.get(`${name}.${table.name}`))
      .find(Boolean);
    const usable = (block ? fieldsOf(block) : []).filter(
      (field) => field.type.unsupported === undefined && !findAttribute(field, "ignore"),
    );
    const scalars = usable.filter(
      ({ type }) =>
        this.enums.has(type.name) || /^(String|Boolean|Int|BigInt|Float|Decimal|DateTime|Json|Bytes)$/.test(type.name),
    );
    const fields = new Map(scalars.map((field) => [mappedName(field), field]));
    const isReached = block && columns.length > 0 && columns.every(({ name }) => fields.has(name));
    // The client does not escape the quotes that it puts around a name.
    const isQuotable = !/["`\]]/.test([namespace, table.name, ...table.columns.map(({ name }) => name)].join());
    return isReached && isQuotable
      ? { accessor: block.name.replace(/^./, (first) => first.toLowerCase()), fields }
      : undefined;
  }

  private item(type: string, text: string): string {
    switch (type) {
      case "Boolean":
        return String(text === "true" || text === "1");
      case "Int":
      case "Float":
        return String(Number(text === "true" || text));
      case "BigInt":
        return `BigInt(${string(text)})`;
      case "DateTime": {
        const [day, clock = "00:00:00"] = text.includes("-") ? text.split(" ") : ["1970-01-01", text];
        return string(`${day}T${clock}Z`);
      }
      case "Json":
        return /^(\{\}|\[\])$/.test(text) ? text : `JSON.parse(${string(text)})`;
      case "Bytes":
        return `Buffer.from(${string(text.slice(2))}, "hex")`;
      default:
        return string(this.enums.get(type)?.members.find((member) => mappedName(member) === text)?.name ?? text);
    }
  }

  /** Nothing for a value that has to be left out. */
  literal({ type }: Field, text: string | null): string | undefined {
    if (type.arity === "list")
      return text === null
        ? undefined
        : `[${itemsOf(text)
            .map((item) => this.item(type.name, item as string))
            .join(", ")}]`;
    if (text === null) return type.name === "Json" ? "Prisma.DbNull" : "null";
    return this.item(type.name, text);
  }

  /** The lines that import the client and make one. Prisma 7 has no URL in the schema, and connects through an adapter. */
  opening(): string[] {
    const source = this.blocks.find(({ keyword }) => keyword === "datasource");
    const generator = this.blocks.find(
      (block) => block.keyword === "generator" && textOf(setting(block, "provider"))?.startsWith("prisma-client"),
    );
    const output = textOf(setting(generator, "output"))
      ?.replace(/^(?![./])/, "./")
      .replace(/\/$/, "");
    const entry = textOf(setting(generator, "provider")) === "prisma-client" ? `${output}/client` : output;
    const client = `import { Prisma, PrismaClient } from ${string(entry ?? "@prisma/client")};`;
    if (setting(source, "url")) return [client, "", "const prisma = new PrismaClient();"];
    const { name, from, argument } = ADAPTERS.get(textOf(setting(source, "provider")) ?? "") ?? POSTGRESQL_ADAPTER;
    return [
      `import { ${name} } from "@prisma/adapter-${from}";`,
      client,
      "",
      "const url = process.env.DATABASE_URL;",
      'if (!url) throw new Error("Set DATABASE_URL to the database that is to be filled.");',
      `const prisma = new PrismaClient({ adapter: new ${name}(${argument}) });`,
    ];
  }
}
