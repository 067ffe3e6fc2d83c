import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { kotlin } from "../code/kotlin";
import { Imports, lines, paragraphs, sourceFile, type Piece } from "../code/layout";
import { enumClass, kotlinImports, kotlinLayout as layout, kotlinNaming } from "../orm/kotlin";
import type { Field, Link, Model, Tool, View } from "../orm/model";
import { reportUnquotable } from "../orm/quoting";
import { writeModels } from "../orm/view";
import { entityClass, isEntity, isStored, room, type Context } from "./entities";

const tool: Tool = {
  label: "Room",
  dialects: ["sqlite"],
  ...kotlinNaming(`AppDatabase ColumnInfo Converters Database Embedded Entity ForeignKey Index Junction PrimaryKey
    Relation RoomDatabase TypeConverter TypeConverters UUID`),
  // Room generates Java, which has these as keywords.
  reservedMembers: `abstract assert boolean byte case catch char const default double enum extends final finally float goto
    implements import instanceof int long native new private protected public short static strictfp switch synchronized
    throws transient void volatile \`class\` \`package\` \`interface\` \`for\` \`if\` \`else\` \`do\` \`while\` \`try\` \`return\`
    \`break\` \`continue\` \`this\` \`super\` \`throw\` \`true\` \`false\` \`null\``,
  holds: () => [
    ...(["uniques", "collations", "indexes", "indexOrder", "randomUuids"] as const),
    ...(["foreignKeys", "compositeForeignKeys", "onUpdate", "setDefault", "relationDeferral"] as const),
  ],
};

const columnOf = ([field]: readonly Field[]): string => kotlin.string(field?.column.name ?? "");

/** A class for each association, which holds a row together with the rows at the other end. */
function relationClasses(context: Context, model: Model): string[] {
  const { view } = context;
  const isLoadable = (link: Link): boolean =>
    link.fields.length === 1 &&
    isEntity(link.from) &&
    isEntity(link.to) &&
    isStored([...link.fields, ...link.references]);
  const holder = (name: string, type: string, own: Field[], other: Field[], associateBy?: Piece): string => {
    const row = view.tool.memberName(model.name);
    const relation = room(context, "Relation", {
      parentColumn: columnOf(own),
      entityColumn: columnOf(other),
      associateBy,
    });
    const properties = [
      `@${room(context, "Embedded")} val ${row === name ? "row" : row}: ${model.name}`,
      `@${relation}\nval ${name}: ${type}`,
    ];
    return layout.tall(`data class ${view.types.claim(`${model.name} with ${name}`)}(`, properties, ")");
  };
  for (const { relation, forward } of model.outgoing.filter(({ fields }) => fields.length > 1)) {
    view.report("info", "Room's @Relation joins by one column, so these have none", {
      id: relation.id,
      label: `${model.label}.${forward}`,
    });
  }
  return [
    ...model.outgoing
      .filter(isLoadable)
      .map((it) => holder(it.forward, it.to.name + (it.optional || !it.enforced ? "?" : ""), it.fields, it.references)),
    ...model.incoming
      .filter(isLoadable)
      .map((it) =>
        holder(it.back, it.oneToOne ? `${it.from.name}?` : `List<${it.from.name}>`, it.references, it.fields),
      ),
    ...model.manyToMany
      .filter(({ near, far }) => isLoadable(near) && isLoadable(far))
      .map(({ name, near, far }) => {
        const junction = room(context, "Junction", {
          value: `${near.from.name}::class`,
          parentColumn: columnOf(near.fields),
          entityColumn: columnOf(far.fields),
        });
        return holder(name, `List<${far.to.name}>`, near.references, far.references, junction);
      }),
  ];
}

function converters(context: Context): string {
  const annotation = `@${room(context, "TypeConverter")}`;
  const functions = context.view.enums.flatMap(({ name }) => [
    `${annotation}\nfun from${name}(member: ${name}): String = member.stored`,
    `${annotation}\nfun to${name}(text: String): ${name} = ${name}.values().first { it.stored == text }`,
  ]);
  return layout.block("class Converters", paragraphs(...functions));
}

function databaseFile(view: View): TextFile[] {
  const context: Context = { view, imports: new Imports() };
  reportUnquotable(view, /["`]/);
  for (const model of view.models) {
    if (!isEntity(model)) view.report("warning", "Room needs a primary key, so these tables are left out", model);
    else if (!model.table.primaryKey)
      view.report("warning", "Room needs a primary key, so a unique key stands in for it", model);
    for (const field of model.fields) {
      if (!isStored([field]))
        view.report(
          "warning",
          "Room would write to these generated columns, so they and their indexes are left out",
          field,
        );
    }
    for (const { source } of model.uniques) {
      const reason = "Room expects these uniques as indexes, and refuses a database that has them as constraints";
      view.report("warning", reason, { id: source.id, label: `${model.label}.${source.name}` });
    }
  }
  const models = view.models.filter(isEntity);
  const hasEnums = view.enums.length > 0;
  const entities = layout.list(
    "[",
    models.map(({ name }) => `${name}::class`),
    "]",
  );
  const body = [
    ...view.enums.map(enumClass),
    ...models.map((model) => entityClass(context, model)),
    ...models.flatMap((model) => relationClasses(context, model)),
    hasEnums && converters(context),
    models.length > 0 &&
      lines(
        `@${room(context, "Database", { entities, version: "1" })}`,
        hasEnums && `@${room(context, "TypeConverters")}(Converters::class)`,
        `abstract class AppDatabase : ${room(context, "RoomDatabase")}()`,
      ),
  ];
  return [sourceFile("app/src/main/kotlin/db/AppDatabase.kt", ["package db", kotlinImports(context.imports), ...body])];
}

export function writeRoom(design: Design): Writing {
  return writeModels(design, tool, databaseFile);
}
