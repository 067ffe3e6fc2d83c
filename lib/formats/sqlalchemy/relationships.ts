import type { Piece } from "../code/layout";
import { python } from "../code/python";
import { pythonCall } from "../code/python-layout";
import { pairsOf } from "../orm/links";
import type { Field, Link, ManyToMany, Model } from "../orm/model";
import { keyOf, type Context } from "./context";

const { string } = python;

const attributeOf = (model: Model, { name }: Field): string => `${model.name}.${name}`;
const listOf = (model: Model, fields: readonly Field[]): string =>
  string(`[${fields.map((field) => attributeOf(model, field)).join(", ")}]`);
const all = (terms: string[], and: string): string =>
  terms.length > 1 ? `${and}(${terms.join(", ")})` : terms.join("");

/** The other relations that write one of this one's columns. */
function sharing(link: Link): Link[] {
  return link.from.outgoing.filter(
    (other) => other !== link && other.fields.some((field) => link.fields.includes(field)),
  );
}

/** What both ends of a relation say. */
function joinOptions(link: Link): Record<string, Piece> {
  const { from, to } = link;
  const others = sharing(link);
  const terms = pairsOf(link).map(([own, key]) => `${attributeOf(from, own)} == ${attributeOf(to, key)}`);
  const isPlain = link.enforced && !others.some((other) => other.to === to);
  return {
    primaryjoin: !isPlain && string(all(terms, "and_")),
    foreign_keys: (link.ambiguous || !link.enforced) && listOf(from, link.fields),
    overlaps: others.length > 0 && string(others.flatMap(({ forward, back }) => [forward, back]).join(",")),
  };
}

/** The session must not set to null what the database would delete, or would refuse to let go. */
function deleteOptions({ relation: { onDelete }, enforced }: Link): Record<string, Piece> {
  if (onDelete === "cascade") return { cascade: '"all, delete"', passive_deletes: enforced && "True" };
  return { passive_deletes: enforced && (onDelete === "setNull" ? "True" : '"all"') };
}

function manyToMany({ variables }: Context, { inverse, near, far }: ManyToMany): string {
  const table = variables.get(near.from.id);
  const junction = table ?? `${near.from.name}.__table__`;
  const join = (link: Link): string => {
    const terms = pairsOf(link).map(
      ([own, key]) => `${attributeOf(link.to, key)} == foreign(${junction}.c[${string(keyOf(own))}])`,
    );
    return `lambda: ${all(terms, "sa.and_")}`;
  };
  const isPlain = near.to !== far.to && near.enforced && far.enforced;
  return pythonCall("relationship", [string(far.to.name)], {
    secondary: table ?? `lambda: ${junction}`,
    primaryjoin: !isPlain && join(near),
    secondaryjoin: !isPlain && join(far),
    back_populates: string(inverse),
    // Rows of a junction that has a class are written through that class.
    viewonly: !table && "True",
  });
}

export function relationshipsOf(context: Context, model: Model): string[] {
  const isMapped = ({ id }: Model): boolean => !context.variables.has(id);
  const forward = model.outgoing
    .filter(({ to }) => isMapped(to))
    .map((link) => {
      const options = {
        back_populates: string(link.back),
        ...joinOptions(link),
        remote_side: link.to === model && listOf(model, link.references),
      };
      return `${link.forward} = ${pythonCall("relationship", [string(link.to.name)], options)}`;
    });
  const back = model.incoming
    .filter(({ from }) => isMapped(from))
    .map((link) => {
      const options = {
        back_populates: string(link.forward),
        uselist: link.oneToOne && "False",
        ...joinOptions(link),
        ...deleteOptions(link),
      };
      return `${link.back} = ${pythonCall("relationship", [string(link.from.name)], options)}`;
    });
  const joined = model.manyToMany
    .filter(({ far }) => isMapped(far.to))
    .map((side) => `${side.name} = ${manyToMany(context, side)}`);
  const texts = [...forward, ...back, ...joined];
  if (texts.length > 0) context.imports.use("sqlalchemy.orm", "relationship");
  if (joined.some((text) => text.includes("foreign("))) context.imports.use("sqlalchemy.orm", "foreign");
  return texts;
}
