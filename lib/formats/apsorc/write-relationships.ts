import { isUnique } from "@/lib/schema/keys";
import type { Relation } from "@/lib/schema/model";
import { flag } from "../design-builder";
import { lostRelation } from "../features";
import { cascades, linksOf } from "./declarations";
import { relationshipSchema, type Relationship } from "./file-shape";
import { foreignKeyNameOf, propertyNameOf } from "./naming";
import { targetOf, type Export, type Plan, type PlannedEntity } from "./plan";
import { recall, settingsBeyond, type Side } from "./remembered";
import { servesRelationship } from "./write-entity";

function declare(
  { type, reversed, to_name, bi_directional, settings }: Side,
  first: string,
  second: string,
): Relationship {
  const [from, to] = reversed ? [second, first] : [first, second];
  return { from, to, type, to_name, bi_directional, ...settingsBeyond(relationshipSchema, settings) };
}

function reportActions({ lookup, losses }: Export, relation: Relation, cascade: boolean): void {
  const lost = lostRelation(lookup.design, relation);
  const refuses = relation.onDelete === "noAction" || relation.onDelete === "restrict";
  if (cascade ? relation.onDelete !== "cascade" : !refuses) {
    const reason = cascade
      ? "Apso's join tables always cascade deletes, and so will these"
      : "Apso's only delete rule is a cascade between two tables, so these will refuse the delete instead";
    losses.add("warning", reason, lost);
  }
  if (relation.unenforced) losses.add("warning", "These relations gain a foreign key, as all of Apso's have one", lost);
}

function writeForeignKey(
  context: Export,
  entity: PlannedEntity,
  target: PlannedEntity,
  relation: Relation,
): Relationship[] {
  const { table, name: holder } = entity;
  const [columnId = ""] = relation.columnIds;
  const column = entity.names.get(columnId) ?? "";
  const sides = recall(relation).sides ?? [];
  const plainUnique = table.uniques.some(
    (key) => key.columnIds.join() === columnId && !key.name && !recall(key).listed,
  );
  const wasManyToOne = sides.length > 0 && sides.every(({ type }) => type !== "OneToOne");
  const keptAsField = recall(context.lookup.column(columnId) ?? {}).listed;
  const oneToOne = wasManyToOne ? plainUnique && !keptAsField : isUnique(table, [columnId]);
  const cascade = relation.onDelete === "cascade" && entity !== target;
  const details = {
    nullable: flag(context.lookup.column(columnId)?.nullable),
    index: flag(
      !context.strict &&
        table.indexes.some((index) => index.relationId === relation.id && servesRelationship(entity, index)),
    ),
    cascadeDelete: flag(cascade),
  };
  reportActions(context, relation, cascade);
  if (relation.onUpdate !== "noAction" && relation.onUpdate !== "restrict") {
    context.losses.add(
      "info",
      "Apso has no update rules, so these lose theirs",
      lostRelation(context.lookup.design, relation),
    );
  }

  if (context.lookup.column(columnId)?.default && !keptAsField) {
    context.losses.add(
      "warning",
      "Apso's foreign keys have no default, so these lose theirs",
      lostRelation(context.lookup.design, relation),
    );
  }

  const remembered = sides.map((side) => ({ ...declare(side, holder, target.name), ...details }));
  const [link, another] = linksOf(remembered);
  const stillTrue =
    link?.holder === holder &&
    link.column === column &&
    !another &&
    cascades(link) === cascade &&
    wasManyToOne !== oneToOne;
  if (stillTrue) return remembered;
  const to_name = foreignKeyNameOf(target.name) === column ? undefined : column.slice(0, -"Id".length);
  const settings = settingsBeyond(relationshipSchema, sides[0]?.settings);
  return [
    { from: holder, to: target.name, type: oneToOne ? "OneToOne" : "ManyToOne", to_name, ...details, ...settings },
  ];
}

function writeJunction(
  context: Export,
  plan: Plan,
  [table, ...relations]: Plan["junctions"][number],
  repeated: boolean,
): Relationship[] {
  const [first = "", second = ""] = relations.map((relation) => targetOf(plan, relation)?.name);
  for (const relation of relations) reportActions(context, relation, true);
  // Each ManyToMany becomes a property, so a second one between the same entities needs a name of its own.
  const to_name =
    repeated || first === second ? propertyNameOf(table.name.replace(/[^\p{L}\p{N}_]|^[\p{N}_]+/gu, "")) : undefined;
  const usual: Side = {
    type: "ManyToMany",
    to_name: to_name || undefined,
    bi_directional: flag(!repeated && first !== second),
  };
  const [owner = usual, inverse] = recall(table).sides ?? [];
  const [joinColumnName, inverseJoinColumnName] = table.columns.map(({ name }) => name);
  return [
    { ...declare(owner, first, second), joinTableName: table.name, joinColumnName, inverseJoinColumnName },
    ...(inverse ? [declare(inverse, first, second)] : []),
  ];
}

export function writeRelationships(context: Export, plan: Plan): Relationship[] {
  const foreignKeys = [...plan.entities.values()].flatMap((entity) =>
    [...entity.relations.values()].flatMap((relation) => {
      const target = targetOf(plan, relation);
      return target ? writeForeignKey(context, entity, target, relation) : [];
    }),
  );
  const joined = new Set<string>();
  const junctions = plan.junctions.flatMap((junction) => {
    const [, ...relations] = junction;
    const pair = relations
      .map((relation) => targetOf(plan, relation)?.name)
      .sort()
      .join();
    const repeated = joined.has(pair);
    joined.add(pair);
    return writeJunction(context, plan, junction, repeated);
  });
  return [...foreignKeys, ...junctions];
}
