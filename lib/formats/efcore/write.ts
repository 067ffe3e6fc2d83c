import type { Design, Sequence } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { pascal } from "../code/cases";
import { csharp } from "../code/csharp";
import { lines, paragraphs, present, sourceFile } from "../code/layout";
import { plural, rowWords } from "../orm/links";
import type { ModelEnum, Tool, View } from "../orm/model";
import { Scope } from "../orm/scope";
import { writeModels } from "../orm/view";
import { entityConfiguration } from "./configuration";
import { braces, entityClass, enumDeclaration, layout } from "./entities";

const { string } = csharp;
const spell = (words: string): string => csharp.identifier(pascal(words));

const tool: Tool = {
  label: "EF Core",
  language: csharp,
  memberName: spell,
  enumMemberName: spell,
  reservedTypes: `AppDbContext Converters Data DateOnly DateTime DateTimeOffset DbContext DbContextOptions DbSet DeleteBehavior
    Dictionary Guid ICollection List Microsoft ModelBuilder Npgsql NpgsqlTypes System Task TimeOnly TimeSpan ValueConverter`,
  reservedMembers: "Equals Finalize GetHashCode GetType MemberwiseClone NpgsqlTypes System ToString",
  reservesClassName: true,
  holds: (dialect) => [
    ...([
      "uniques",
      "checks",
      "generated",
      "collations",
      "identityOptions",
      "alwaysIdentity",
      "randomUuids",
      "touchedByDatabase",
    ] as const),
    ...(["foreignKeys", "compositeForeignKeys", "indexes", "partialIndexes", "indexOrder", "prefixLengths"] as const),
    ...(dialect === "postgresql" || dialect === "sqlserver"
      ? (["namespaces", "sequences", "indexInclude", "keyInclude"] as const)
      : []),
    ...(dialect === "postgresql" ? (["operatorClasses", "indexNullsNotDistinct", "keyNullsNotDistinct"] as const) : []),
    dialect !== "sqlserver" && "indexMethods",
  ],
};

const CONTEXT_MEMBERS = `Add AddRange AppDbContext Attach ChangeTracker ContextId Converters Database Dispose Entry Find
  MapEnums Model Remove SaveChanges Set Update`;

function converter({ name, members }: ModelEnum): string {
  const pairs = members.map((member) => `[${name}.${member.name}] = ${string(member.value.name)},`);
  const dictionary = braces(`Between(new Dictionary<${name}, string>`, lines(...pairs));
  return `public static readonly ValueConverter<${name}, string> ${name}Text = ${dictionary});`;
}

const BETWEEN = `private static ValueConverter<T, string> Between<T>(Dictionary<T, string> texts) where T : struct
{
    var members = texts.ToDictionary(pair => pair.Value, pair => pair.Key);
    return new ValueConverter<T, string>(member => texts[member], text => members[text]);
}`;

function mapEnums({ enums }: View): string {
  const calls = enums.map(
    ({ name, source, namespace }) =>
      `options.MapEnum<${name}>(${present([string(source.name), namespace !== undefined && string(namespace)]).join(", ")});`,
  );
  return lines(
    ...csharp.doc("Pass it to the provider: options.UseNpgsql(connectionString, AppDbContext.MapEnums)."),
    braces("public static void MapEnums(NpgsqlDbContextOptionsBuilder options)", lines(...calls)),
  );
}

function sequenceStatement(
  { lookup }: View,
  { name, namespaceId, type, start, increment, min, max, cycle }: Sequence,
): string {
  const namespace = lookup.namespace(namespaceId)?.name;
  const names = present([string(name), namespace !== undefined && string(namespace)]).join(", ");
  const first = `modelBuilder.HasSequence<${type ? (type === "integer" ? "int" : "short") : "long"}>(${names})`;
  const steps = [
    start && `StartsAt(${start})`,
    increment && `IncrementsBy(${increment})`,
    min && `HasMin(${min})`,
    max && `HasMax(${max})`,
  ];
  return `${layout.chain(first, ...steps, cycle && "IsCyclic()")};`;
}

function contextFile(view: View): TextFile {
  const isPostgres = view.dialect.id === "postgresql";
  const hasEnums = view.enums.length > 0;
  const names = new Scope(spell, "set", CONTEXT_MEMBERS);
  // A set named as an enum is would hide it.
  for (const { name } of view.enums) names.occupy(name);
  const sets = view.models.map(
    (model) => `public DbSet<${model.name}> ${names.claim(plural(rowWords(model)))} => Set<${model.name}>();`,
  );
  const sequences = isPostgres || view.dialect.id === "sqlserver" ? view.lookup.design.sequences : [];
  const configuration = paragraphs(
    lines(...sequences.map((sequence) => sequenceStatement(view, sequence))),
    ...view.models.map((model) => entityConfiguration(view, model)),
  );
  const body = paragraphs(
    braces("public AppDbContext(DbContextOptions<AppDbContext> options) : base(options)", ""),
    lines(...sets),
    hasEnums && isPostgres && mapEnums(view),
    braces("protected override void OnModelCreating(ModelBuilder modelBuilder)", configuration),
    hasEnums &&
      !isPostgres &&
      braces("private static class Converters", paragraphs(...view.enums.map(converter), BETWEEN)),
  );
  const usings = lines(
    "using Microsoft.EntityFrameworkCore;",
    hasEnums &&
      (isPostgres
        ? "using Npgsql.EntityFrameworkCore.PostgreSQL.Infrastructure;"
        : "using Microsoft.EntityFrameworkCore.Storage.ValueConversion;"),
  );
  return sourceFile("Data/AppDbContext.cs", [
    usings,
    "namespace Data;",
    braces("public class AppDbContext : DbContext", body),
  ]);
}

export function writeEfCore(design: Design): Writing {
  return writeModels(design, tool, (view) => {
    // Fifty characters fit the 255 bytes that file systems allow, in any script.
    const stems = new Scope((name) => name.replaceAll(" ", ""), "Model");
    const file = (name: string, text: string): TextFile =>
      sourceFile(`Data/Models/${stems.claim(name.slice(0, 50))}.cs`, ["namespace Data;", text]);
    return [
      contextFile(view),
      ...view.models.map((model) => file(model.name, entityClass(view, model))),
      ...view.enums.map((item) => file(item.name, enumDeclaration(view, item))),
    ];
  });
}
