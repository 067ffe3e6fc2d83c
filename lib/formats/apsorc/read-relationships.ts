import { camelCase, snakeCase } from "change-case";
import pluralize from "pluralize";
import { isUnique } from "@/lib/schema/keys";
import { groupBy } from "@/lib/schema/lookup";
import type { Column, Table } from "@/lib/schema/model";
import type { Place } from "@/lib/schema/outcome";
import { targetIn, type DesignBuilder } from "../design-builder";
import type { JsonFile } from "../json-file";
import { cascades, junctionsOf, linksOf, type Link } from "./declarations";
import { relationshipSchema, type Apsorc, type Relationship } from "./file-shape";
import { propertyNameOf } from "./naming";
import { remember, settingsBeyond, type Side } from "./remembered";

interface Declaration extends Relationship {
  place: () => Place;
}

/** Version 1 names each end apart, and only one end makes the foreign key or the junction table. */
function fromAssociations({ entities }: Apsorc, placeOf: JsonFile["placeOf"]): Declaration[] {
  const ends = entities.flatMap(({ name: from, associations = [] }, entityAt) =>
    associations.map((association, at) => ({
      from,
      association,
      place: () => placeOf(["entities", entityAt, "associations", at]),
    })),
  );
  const byPair = groupBy(ends, ({ from, association }) => `${from}\0${association.name}`);
  return ends.flatMap(({ from, association, place }): Declaration[] => {
    const { name: to, type, reference_name: to_name, join_table, ...details } = association;
    const opposite = (byPair.get(`${to}\0${from}`) ?? [])
      .map((end) => end.association)
      .filter((other) => other !== association);
    if (type === "OneToMany" && opposite.some((other) => other.type === "ManyToOne")) return [];
    const inverse = opposite.find((other) => other.type === type);
    if (type === "OneToMany" || type === "ManyToOne" || !inverse)
      return [{ from, to, type, to_name, ...details, place }];
    if (!join_table && (inverse.join_table || from > to)) return [];
    const bi_directional = !inverse.join_table && !(type === "OneToOne" && to_name) ? true : undefined;
    return [{ from, to, type, to_name, bi_directional, ...details, place }];
  });
}

export function declarationsIn(content: Apsorc, placeOf: JsonFile["placeOf"]): Declaration[] {
  const listed = (content.relationships ?? []).map((relationship, at) => ({
    ...relationship,
    // Apso's guide names the column with `fieldName`, which the generator ignores.
    to_name:
      relationship.to_name ??
      (relationship.type === "OneToMany" ? undefined : relationship.fieldName?.replace(/(?!^)(Id|_id)$/, "")),
    place: () => placeOf(["relationships", at]),
  }));
  return [...listed, ...fromAssociations(content, placeOf)];
}

function sideOf({ place: _place, ...declaration }: Declaration, reversed: boolean): Side {
  return {
    type: declaration.type,
    reversed: reversed || undefined,
    to_name: declaration.to_name ?? undefined,
    bi_directional: declaration.bi_directional ?? undefined,
    settings: settingsBeyond(relationshipSchema, declaration),
  };
}

/** An entity that relationships can point at. */
interface End {
  table: Table;
  key: Column | undefined;
}

function readLink(builder: DesignBuilder, link: Link<Declaration>, { table }: End, target: End): void {
  const { declarations } = link;
  const place = (): Place => declarations[0]?.place() ?? {};
  if (!target.key)
    return builder.error(place(), `${link.target} has a composite key, which a relationship cannot point at.`);
  const column =
    builder.findColumn(table, link.column) ??
    builder.addColumn(table, {
      name: link.column,
      type: target.key.type,
      nullable: declarations.some(({ nullable }) => nullable),
      forRelation: true,
    });
  const relation = builder.addRelation(table, [column], targetIn(target.table, [target.key]), {
    onDelete: cascades(link) ? "cascade" : "noAction",
    formats: remember({
      sides: declarations.map((declaration) => sideOf(declaration, declaration.from !== link.holder)),
    }),
  });
  if (declarations.some(({ type }) => type === "OneToOne") && !isUnique(table, [column.id]))
    builder.addUnique(table, [column]);
  if (declarations.some(({ index }) => index)) builder.addIndex(table, [column], { relationId: relation.id });
  if (!cascades(link) && declarations.some(({ cascadeDelete }) => cascadeDelete)) {
    const reason =
      "Apso ignores cascadeDelete on a self-reference or with bi_directional: false, so these do not cascade";
    builder.losses.add("warning", reason, { ...place(), id: relation.id, name: `${link.holder}.${link.column}` });
  }
}

/** Where the file gives no names, they are TypeORM's. */
function readJunction(
  builder: DesignBuilder,
  [owner, inverse]: [Declaration, Declaration?],
  first: End,
  second: End,
): void {
  if (!first.key || !second.key)
    return builder.error(owner.place(), "A ManyToMany cannot join an entity that has a composite key.");
  const property = pluralize(propertyNameOf(owner.to_name || owner.to));
  const name = owner.joinTableName ?? snakeCase(`${first.table.name} ${property} ${second.table.name}`);
  if (builder.findTable(name)) {
    const reason =
      "These ManyToMany relationships are left out, because another table has the name of their join table";
    return builder.losses.add("warning", reason, { ...owner.place(), name: `${owner.from} to ${owner.to} (${name})` });
  }
  const table = builder.addTable(name);
  table.junction = "implicit";
  table.formats = remember({ sides: [sideOf(owner, false), ...(inverse ? [sideOf(inverse, true)] : [])] });

  const ends = [
    {
      target: first.table,
      key: first.key,
      name: owner.joinColumnName ?? camelCase(`${first.table.name} ${first.key.name}`),
    },
    {
      target: second.table,
      key: second.key,
      name: owner.inverseJoinColumnName ?? camelCase(`${second.table.name} ${second.key.name}`),
    },
  ];
  const clash = ends[0]?.name === ends[1]?.name;
  const columns = ends.map(({ target, key, name }, at) => {
    const column = builder.addColumn(table, {
      name: clash ? `${name}_${at + 1}` : name,
      type: key.type,
      nullable: false,
      forRelation: true,
    });
    const relation = builder.addRelation(table, [column], targetIn(target, [key]), {
      onDelete: "cascade",
      onUpdate: "cascade",
    });
    builder.addIndex(table, [column], { relationId: relation.id });
    return column;
  });
  builder.setPrimaryKey(table, columns);
}

export function readRelationships(builder: DesignBuilder, tables: Map<string, Table>, all: Declaration[]): void {
  const ends = new Map<string, End>();
  for (const [name, table] of tables) {
    const [keyId, another] = table.primaryKey?.columnIds ?? [];
    ends.set(name, { table, key: another ? undefined : table.columns.find(({ id }) => id === keyId) });
  }
  const declarations = all.filter(({ from, to, place }) => {
    const unknown = [from, to].find((name) => !ends.has(name));
    if (unknown)
      builder.error(
        place(),
        `The relationship from ${from} to ${to} is left out, because there is no entity ${unknown}.`,
      );
    return !unknown;
  });

  const taken = new Set<string>();
  for (const link of linksOf(declarations)) {
    const [holder, target] = [ends.get(link.holder), ends.get(link.target)];
    const column = `${link.holder}.${link.column}`;
    if (taken.has(column)) {
      builder.error(
        link.declarations[0]?.place() ?? {},
        `This relationship is left out, because another makes ${column}.`,
      );
    } else if (holder && target) readLink(builder, link, holder, target);
    taken.add(column);
  }
  for (const junction of junctionsOf(declarations)) {
    const [first, second] = [ends.get(junction[0].from), ends.get(junction[0].to)];
    if (first && second) readJunction(builder, junction, first, second);
  }
}
