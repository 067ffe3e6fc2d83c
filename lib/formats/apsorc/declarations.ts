// What the generator makes of a list of relationships. The reader builds from this, and the writer checks against it.
import { groupBy } from "@/lib/schema/lookup";
import type { Relationship } from "./file-shape";
import { foreignKeyNameOf } from "./naming";

/** One foreign key, with every declaration that stands for it. */
export interface Link<Declaration extends Relationship = Relationship> {
  holder: string;
  target: string;
  column: string;
  declarations: Declaration[];
}

function pairKey(from: string, to: string): string {
  return `${from}\0${to}`;
}

function holdsKey({ type, bi_directional, to_name }: Relationship): boolean {
  return type === "ManyToOne" || (type === "OneToOne" && !(bi_directional && to_name));
}

export function linksOf<Declaration extends Relationship>(all: readonly Declaration[]): Link<Declaration>[] {
  const oneToOnes = groupBy(
    all.filter(({ type }) => type === "OneToOne"),
    ({ from, to }) => pairKey(from, to),
  );
  const links = new Map<string, Link<Declaration>>();
  const keyHolders = new Set<Declaration>();
  for (const declaration of all) {
    const { from, to, type, to_name } = declaration;
    if (type === "ManyToMany") continue;
    let side = { holder: from, target: to, column: foreignKeyNameOf(to_name || to) };
    if (!holdsKey(declaration) && !keyHolders.has(declaration)) {
      const inverse =
        type === "OneToOne" ? oneToOnes.get(pairKey(to, from))?.find((other) => other !== declaration) : undefined;
      if (inverse) keyHolders.add(inverse);
      side = { holder: to, target: from, column: foreignKeyNameOf(inverse?.to_name || from) };
    }
    const key = JSON.stringify(side);
    const link = links.get(key) ?? { ...side, declarations: [] };
    link.declarations.push(declaration);
    links.set(key, link);
  }
  return [...links.values()];
}

export function cascades({ holder, target, declarations }: Link): boolean {
  const heeded = ({ type, bi_directional }: Relationship): boolean => type !== "ManyToOne" || bi_directional !== false;
  return holder !== target && declarations.some((declaration) => declaration.cascadeDelete && heeded(declaration));
}

function namesJunction({ joinTableName, joinColumnName, inverseJoinColumnName }: Relationship): boolean {
  return !!(joinTableName ?? joinColumnName ?? inverseJoinColumnName);
}

function areOneJunction(one: Relationship, other: Relationship): boolean {
  if (one.joinTableName && other.joinTableName) return one.joinTableName === other.joinTableName;
  return (
    !!(one.bi_directional || other.bi_directional) ||
    (one.from !== one.to && namesJunction(one) !== namesJunction(other))
  );
}

/** Each junction's declarations: the side that owns the table, then the inverse side if the file has one. */
export function junctionsOf<Declaration extends Relationship>(
  all: readonly Declaration[],
): [Declaration, Declaration?][] {
  const junctions: [Declaration, Declaration?][] = [];
  const latest = new Map<string, [Declaration, Declaration?]>();
  for (const declaration of all.filter(({ type }) => type === "ManyToMany")) {
    const open = latest.get(pairKey(declaration.to, declaration.from));
    if (open && !open[1] && areOneJunction(open[0], declaration)) {
      open[1] = declaration;
      if (namesJunction(declaration) && !namesJunction(open[0])) open.reverse();
    } else {
      const junction: [Declaration, Declaration?] = [declaration];
      junctions.push(junction);
      latest.set(pairKey(declaration.from, declaration.to), junction);
    }
  }
  return junctions;
}
