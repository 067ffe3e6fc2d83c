import pluralize from "pluralize";
import { groupBy } from "@/lib/schema/lookup";
import { spell, styleOf } from "@/lib/schema/naming";
import { impliedRelationName } from "../implicit-junction";
import type { KeptField } from "../kept";
import { camel, identifier, isIdentifier, NameScope, pascal, withAsciiInitial } from "../names";
import type { Models, WrittenModel } from "./context";
import type { Link } from "./links";

/** A field that a relation needs on a model. */
export interface Wish {
  model: WrittenModel;
  kept: KeptField | undefined;
  /** The names to try, each as its words. */
  candidates: string[][];
}

function prefersSnakeCase(models: Models): boolean {
  const styles = [...models.values()].flatMap(({ columns }) =>
    [...columns.values()].map(({ field }) => styleOf(field.name)),
  );
  return styles.filter((style) => style === "snake").length > styles.filter((style) => style === "camel").length;
}

/** Names each field: first those that had a name, so that a newcomer never takes one. */
export function nameFields(models: Models, wishes: Wish[]): Map<Wish, string> {
  const names = new Map<Wish, string>();
  for (const wish of wishes) {
    const name = wish.kept?.name;
    if (name && isIdentifier(name) && !wish.model.fieldNames.has(name))
      names.set(wish, wish.model.fieldNames.claim(name));
  }
  const rest = wishes.filter((wish) => !names.has(wish));
  const isSnake = rest.length > 0 && prefersSnakeCase(models);
  for (const wish of rest) {
    const [first = "relation", ...others] = wish.candidates.map((words) =>
      withAsciiInitial(identifier(isSnake ? spell("snake", ...words) : camel(...words), "relation"), "relation"),
    );
    names.set(wish, wish.model.fieldNames.claim(first, ...others));
  }
  return names;
}

/** What the foreign key calls its target: `authorId` gives `author`. */
export function roleOf({ columns, to }: Link): string {
  const name = columns.at(-1)?.field.name ?? "";
  const role = name.replace(/(?<=.)(_ids?|_IDs?|Ids?|IDs?|_?(?:[Uu]uid|[Cc]ode|[Kk]ey))$|^id_(?=.)/, "");
  return role !== name || (columns.length === 1 && /(_b|B)y$/.test(name)) ? role : pluralize.singular(to.name);
}

export function forwardNames(link: Link): string[][] {
  const role = roleOf(link);
  const target = pluralize.singular(link.to.name);
  return [[role], role === target ? [role, "ref"] : [role, target]];
}

export function backNames(link: Link, isList: boolean, isAmbiguous: boolean): string[][] {
  const role = roleOf(link);
  const rows = isList ? pluralize.plural(link.from.name) : pluralize.singular(link.from.name);
  if (link.from === link.to && /^parent/i.test(role)) return [[isList ? "children" : "child"], [role, rows]];
  const saysMore = camel(role) !== camel(pluralize.singular(link.to.name));
  return isAmbiguous && saysMore ? [[role, rows]] : [[rows], [role, rows]];
}

export interface Naming {
  ends: [WrittenModel, WrittenModel];
  /** The name that it has to have, or had. */
  given: string | undefined;
  /** It had no name in the file that it came from. */
  wasUnnamed: boolean;
  /** Tells it from the other relations between the two models. */
  role: string;
}

/** Each relation's name where it needs or had one, and whether other relations join the same two models. */
export function nameRelations(namings: Naming[]): Map<Naming, { name: string | undefined; isAmbiguous: boolean }> {
  const found = new Map<Naming, { name: string | undefined; isAmbiguous: boolean }>();
  for (const group of groupBy(namings, ({ ends }) =>
    impliedRelationName(`${ends[0].name} `, `${ends[1].name} `),
  ).values()) {
    const scope = new NameScope();
    const isOld = ({ given, wasUnnamed }: Naming): boolean => given !== undefined || wasUnnamed;
    for (const naming of [...group.filter(isOld), ...group.filter((other) => !isOld(other))]) {
      const { ends, given, wasUnnamed, role } = naming;
      const implied = impliedRelationName(ends[0].name, ends[1].name);
      const isAmbiguous = group.length > 1 || ends[0] === ends[1];
      const needsNone =
        given === undefined && ends[0] !== ends[1] && (wasUnnamed || !isAmbiguous) && !scope.has(implied);
      const name = scope.claim(needsNone ? implied : given || pascal(ends[0].name, role));
      found.set(naming, { name: needsNone ? undefined : name, isAmbiguous });
    }
  }
  return found;
}
