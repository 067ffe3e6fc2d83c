import type { Design, Id } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { camel } from "../code/cases";
import { javascript } from "../code/javascript";
import { Imports, lines, paragraphs, sourceFile } from "../code/layout";
import { tsCall, tsImports, tsLayout, tsOptions, tsStrings, useType } from "../code/typescript-layout";
import { aboutModel, reportCommentsInCode } from "../orm/comments";
import type { Model, View } from "../orm/model";
import { inReferenceOrder } from "../orm/order";
import { reportBackslashes, reportUnquotable } from "../orm/quoting";
import { Scope } from "../orm/scope";
import { writeModels } from "../orm/view";
import { columnEntry, counterOptions } from "./write-column";
import { constraintEntries } from "./write-constraints";
import { builder, coreOf, drizzleTool, type WriteContext } from "./write-context";
import { relationsOf } from "./write-relations";

const { string, doc } = javascript;

const EXTRA_CONFIG = { pg: "Pg", mysql: "MySql", sqlite: "SQLite" };
const RESERVED = `
  bigint bigserial bit blob boolean char check cidr crypto customType date datetime decimal double doublePrecision exports
  float foreignKey halfvec index inet int integer interval json jsonb line longtext macaddr macaddr8 many mediumint
  mediumtext module mysqlEnum mysqlTable numeric one pgEnum pgSchema pgSequence pgTable point primaryKey real relations
  require serial smallint smallserial sparsevec sql sqliteTable table text time timestamp tinyint tinytext unique
  uniqueIndex uuid varchar vector year`;

/** `pgTable`, or `audit.table` inside a namespace. */
function declarer(context: WriteContext, kind: "Table" | "Enum" | "Sequence", namespaceId: Id | undefined): string {
  const namespace = namespaceId && context.names.get(namespaceId);
  return namespace ? `${namespace}.${kind.toLowerCase()}` : builder(context, context.core + kind);
}

function postgresObjects(context: WriteContext): string[] {
  const { view, constants, names } = context;
  const declare = (id: Id, words: string, call: string): string => {
    names.set(id, constants.claim(words));
    return `export const ${names.get(id)} = ${call};`;
  };
  const { namespaces, sequences } = view.lookup.design;
  return [
    ...namespaces.map(({ id, name }) =>
      declare(id, `${name} schema`, `${builder(context, "pgSchema")}(${string(name)})`),
    ),
    ...view.enums.map(({ source, members }) => {
      const values = tsStrings(members.map(({ value }) => value.name));
      const call = tsCall(declarer(context, "Enum", source.namespaceId), string(source.name), values);
      return lines(...doc(source.comment), declare(source.id, `${source.modelName ?? source.name} enum`, call));
    }),
    ...sequences.map((it) =>
      declare(
        it.id,
        it.name,
        tsCall(declarer(context, "Sequence", it.namespaceId), string(it.name), tsOptions(counterOptions(it))),
      ),
    ),
  ];
}

/** `isAhead` says that it points at a table further down, as one table of each cycle must. */
function tableOf(context: WriteContext, model: Model, isAhead: boolean): string {
  const { core, imports, names, view } = context;
  const name = names.get(model.id);
  const callee = declarer(context, "Table", model.table.namespaceId);
  const columns = tsLayout.tall(
    "{",
    model.fields.map((field) => columnEntry(context, model, field)),
    "}",
  );
  const entries = constraintEntries(context, model);
  // TypeScript cannot infer the types of tables that refer to each other.
  const type = isAhead
    ? `: ${useType(imports, `drizzle-orm/${core}-core`, `${EXTRA_CONFIG[core]}TableExtraConfigValue`)}[]`
    : "";
  const rest = entries.length > 0 && tsLayout.tall(`(table)${type} => [`, entries, "]");
  return paragraphs(
    lines(
      ...doc(aboutModel(model)),
      `export const ${name} = ${tsCall(callee, string(model.table.name), columns, rest)};`,
    ),
    lines(
      `export type ${model.name} = typeof ${name}.$inferSelect;`,
      `export type ${view.types.claim(`new ${model.name}`)} = typeof ${name}.$inferInsert;`,
    ),
  );
}

function schemaFile(view: View): TextFile[] {
  const constants = new Scope((words) => javascript.identifier(camel(words)), "table", RESERVED);
  const names = new Map(view.models.map(({ id, table }) => [id, constants.claim(table.modelName ?? table.name)]));
  const context: WriteContext = {
    view,
    core: coreOf(view.dialect.id),
    imports: new Imports(),
    constants,
    names,
    customTypes: new Map(),
  };
  reportUnquotable(view, view.dialect.id === "postgresql" ? /[";]|^__proto__$/ : /["`;]|^__proto__$/);
  reportBackslashes(view);
  reportCommentsInCode(view);

  const objects = context.core === "pg" ? postgresObjects(context) : [];
  const { models, cuts } = inReferenceOrder(view.models, ({ enforced }) => enforced);
  const tables = models.map((model) =>
    tableOf(
      context,
      model,
      model.outgoing.some((link) => cuts.has(link)),
    ),
  );
  const relations = models.map((model) => relationsOf(context, model));
  const customTypes = [...context.customTypes.values()].map(({ text }) => text);
  const body = [lines(...customTypes), ...objects, ...tables, ...relations];
  return [sourceFile("src/db/schema.ts", [tsImports(context.imports) || "export {};", ...body])];
}

export function writeDrizzle(design: Design): Writing {
  return writeModels(design, drizzleTool, schemaFile);
}
