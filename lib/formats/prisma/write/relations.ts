import pluralize from "pluralize";
import type { Id } from "@/lib/schema/model";
import { writeComments } from "../comments";
import { impliedRelationName } from "../implicit-junction";
import type { KeptField } from "../kept";
import { ACTION_NAMES, impliedOnDelete } from "../providers";
import { arrange } from "../spelling";
import {
  fieldOf,
  list,
  string,
  word,
  type Attribute,
  type Commented,
  type FieldType,
  type Value,
} from "../syntax/tree";
import { actionsOf, Cascades, type Actions } from "./actions";
import type { Models, WriteContext, WrittenColumn, WrittenModel } from "./context";
import type { Junction } from "./junctions";
import { hasKey, linkOf, type Link } from "./links";
import { backNames, forwardNames, nameFields, nameRelations, roleOf, type Naming, type Wish } from "./relation-names";

/** One of a relation's two fields, before it has a name. */
interface End {
  model: WrittenModel;
  other: WrittenModel;
  arity: FieldType["arity"];
  kept: KeptField | undefined;
  comments: Commented | undefined;
  args: Record<string, Value | undefined>;
  candidates: (isAmbiguous: boolean) => string[][];
}

interface Plan extends Naming {
  fields: [End, End];
}

function keyArguments({ columns, references }: Link): End["args"] {
  const names = (written: WrittenColumn[]): Value => list(written.map(({ field }) => word(field.name)));
  return { fields: names(columns), references: names(references) };
}

function planForeignKey(context: WriteContext, cascades: Cascades, link: Link): Plan {
  const { relation, kept, from, to, columns } = link;
  const spelled = (key: string): boolean => !!kept.forward?.args?.includes(key);
  const optional = columns.filter(({ field }) => field.type.arity === "optional");
  const actions = actionsOf(context, cascades, link);
  const implied: Actions = {
    onDelete: impliedOnDelete(context.provider, context.emulated, optional.length === columns.length),
    onUpdate: "cascade",
  };
  const action = (key: keyof Actions): Value | undefined =>
    actions[key] !== implied[key] || spelled(key) ? word(ACTION_NAMES[actions[key]]) : undefined;
  const map = context.constraintNames.claim("foreignKey", from.table, relation, relation.columnIds, spelled("map"));
  const isList = !hasKey(from, columns) || kept.back?.arity === "list";

  const forward: End = {
    model: from,
    other: to,
    arity: optional.length > 0 || kept.forward?.arity === "optional" ? "optional" : "required",
    kept: kept.forward,
    comments: writeComments(relation.comment, kept.forward),
    args: {
      ...keyArguments(link),
      onDelete: action("onDelete"),
      onUpdate: action("onUpdate"),
      map: map === undefined ? undefined : string(map),
    },
    candidates: () => forwardNames(link),
  };
  const back: End = {
    model: to,
    other: from,
    arity: isList ? "list" : "optional",
    kept: kept.back,
    comments: kept.back,
    args: {},
    candidates: (isAmbiguous) => backNames(link, isList, isAmbiguous),
  };
  // A junction's two relations shared the name, which means nothing once it is a model.
  const given = kept.forward && kept.name;
  return { ends: [from, to], given, wasUnnamed: !!kept.forward && !given, role: roleOf(link), fields: [forward, back] };
}

function listEnd(model: WrittenModel, other: WrittenModel, kept: KeptField | undefined): End {
  const candidates = (): string[][] => [[pluralize.plural(other.name)], ["related", pluralize.plural(other.name)]];
  return { model, other, arity: "list", kept, comments: kept, args: {}, candidates };
}

function planJunction({ relationName, sides: [a, b] }: Junction): Plan {
  const isImplied = a.model !== b.model && relationName === impliedRelationName(a.model.name, b.model.name);
  const wasUnnamed = isImplied && a.kept.name === undefined;
  const fields: Plan["fields"] = [listEnd(a.model, b.model, a.kept.back), listEnd(b.model, a.model, b.kept.back)];
  return { ends: [a.model, b.model], given: wasUnnamed ? undefined : relationName, wasUnnamed, role: "", fields };
}

/** MongoDB's many-to-many: each of two models holds a list of the other's ids. */
function planIdLists({ notice }: WriteContext, links: Link[]): Plan[] {
  const byId = new Map(links.map((link) => [link.relation.id, link]));
  const done = new Set<Id>();
  const endOf = (link: Link): End => ({
    ...listEnd(link.from, link.to, link.kept.forward),
    comments: writeComments(link.relation.comment, link.kept.forward),
    args: keyArguments(link),
  });
  return links.flatMap((link): Plan[] => {
    if (done.has(link.relation.id)) return [];
    const mirror = byId.get(link.kept.mirrorId ?? "");
    const pointsAtId = ({ to, references }: Link): boolean => to.idColumnIds[0] === references[0]?.column.id;
    if (
      !mirror ||
      mirror === link ||
      mirror.from !== link.to ||
      mirror.to !== link.from ||
      ![link, mirror].every(pointsAtId)
    ) {
      notice(link.relation.id, "warning", `${link.label} is not written: Prisma needs a list of ids on both sides.`);
      return [];
    }
    done.add(mirror.relation.id);
    for (const { relation, label } of [link, mirror]) {
      if (relation.onDelete === "restrict" && relation.onUpdate === "cascade") continue;
      notice(relation.id, "warning", `${label} is written without its actions, which a list of ids cannot have.`);
    }
    const given = link.kept.name;
    return [
      {
        ends: [link.from, link.to],
        given,
        wasUnnamed: !given,
        role: roleOf(link),
        fields: [endOf(link), endOf(mirror)],
      },
    ];
  });
}

function addField(
  { model, other, arity, kept, comments, args }: End,
  name: string,
  relationName: string | undefined,
): void {
  const relation = arrange(
    { name: relationName === undefined ? undefined : string(relationName), ...args },
    kept?.args,
    "name",
  );
  const attributes: Attribute[] = [
    ...(relation ? [{ name: "relation", args: relation }] : []),
    ...(other.ignored || kept?.ignored ? [{ name: "ignore" }] : []),
  ];
  model.relationFields.push({ field: fieldOf(name, { name: other.name, arity }, attributes, comments), kept });
}

/** Adds both fields of every relation that Prisma can have to their models. */
export function writeRelations(context: WriteContext, models: Models, junctions: Junction[]): void {
  const links = context.lookup.design.relations.flatMap((relation) => linkOf(context, models, relation) ?? []);
  const holdsList = ({ columns }: Link): boolean => columns[0]?.field.type.arity === "list";
  const cascades = new Cascades();
  const foreignKeys = links.filter((link) => !holdsList(link)).map((link) => planForeignKey(context, cascades, link));
  // Junctions come first, since a junction's name decides its table's.
  const plans = [...junctions.map(planJunction), ...planIdLists(context, links.filter(holdsList)), ...foreignKeys];
  const relationNames = nameRelations(plans);

  // The fields that hold a foreign key lead, and get the first choice of names.
  const ends = plans.flatMap((plan) => plan.fields.map((end) => ({ end, naming: relationNames.get(plan) })));
  const wishes = [...ends.filter(({ end }) => end.args.fields), ...ends.filter(({ end }) => !end.args.fields)].map(
    ({ end, naming }) => {
      const wish: Wish = { model: end.model, kept: end.kept, candidates: end.candidates(!!naming?.isAmbiguous) };
      return { wish, end, relationName: naming?.name };
    },
  );
  const fieldNames = nameFields(
    models,
    wishes.map(({ wish }) => wish),
  );
  for (const { wish, end, relationName } of wishes) addField(end, fieldNames.get(wish) ?? "", relationName);
}
