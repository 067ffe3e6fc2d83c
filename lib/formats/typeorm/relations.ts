import type { ReferentialAction } from "@/lib/schema/kinds";
import { actionWords } from "../actions";
import { javascript } from "../code/javascript";
import { lines, type Piece } from "../code/layout";
import { tsArray, tsOptions, useType } from "../code/typescript-layout";
import { linkLabel, pairsOf } from "../orm/links";
import type { Link, ManyToMany, Model } from "../orm/model";
import { decorator, type EntityFile } from "./columns";

const { string } = javascript;

/** Gives another entity's name, and imports it. */
export type Entity = (model: Model) => string;

const action = (value: ReferentialAction): Piece =>
  value !== "noAction" && value !== "setDefault" && string(actionWords(value).toUpperCase());

function joinColumns(link: Link, name?: string): string[] {
  return pairsOf(link).map(
    ([own, referenced], at) =>
      tsOptions({
        name: string(own.column.name),
        referencedColumnName: string(referenced.name),
        foreignKeyConstraintName: at === 0 && name !== undefined && string(name),
      }) ?? "",
  );
}

/** TypeORM refuses a cycle of required relations, so for `cuts` only the column says that it is required. */
export function relationProperties(file: EntityFile, entity: Entity, cuts: ReadonlySet<Link>): string[] {
  const { model, imports, view } = file;
  // Without `Relation`, decorator metadata would read a class that a circular import has not defined yet.
  const one = (other: Model, isOptional: boolean): string =>
    `${useType(imports, "typeorm", "Relation")}<${entity(other)}>${isOptional ? " | null" : ""}`;
  const head = (kind: string, other: Model, inverse: string, options?: string): string =>
    decorator(file, kind, `() => ${entity(other)}`, `(other) => other.${inverse}`, options);

  const forward = (link: Link): string => {
    const { relation, to, enforced, optional } = link;
    const options = tsOptions({
      nullable: !optional && to !== model && !cuts.has(link) && "false",
      onDelete: action(relation.onDelete),
      onUpdate: action(relation.onUpdate),
      deferrable:
        view.dialect.id === "postgresql" && relation.deferral && string(`INITIALLY ${relation.deferral.toUpperCase()}`),
      createForeignKeyConstraints: !enforced && "false",
    });
    if (link.oneToOne && enforced && !link.fields.every((field) => model.identity.includes(field))) {
      const reason =
        "Where TypeORM builds the tables, these one-to-one relations also get a unique constraint of its own";
      view.report("info", reason, linkLabel(link));
    }
    const columns = joinColumns(link, enforced ? relation.name : undefined);
    return lines(
      head(link.oneToOne ? "OneToOne" : "ManyToOne", to, link.back, options),
      decorator(file, "JoinColumn", columns.length > 1 ? tsArray(columns) : columns[0]),
      `${link.forward}!: ${one(to, optional)};`,
    );
  };
  const back = ({ from, oneToOne, forward: inverse, back: name }: Link): string =>
    lines(
      head(oneToOne ? "OneToOne" : "OneToMany", from, inverse),
      `${name}!: ${oneToOne ? one(from, true) : `${entity(from)}[]`};`,
    );
  const joined = ({ name, inverse, near, far, owns }: ManyToMany): string => {
    const options = tsOptions({
      name: string(near.from.table.name),
      schema: near.from.namespace !== undefined && string(near.from.namespace),
      joinColumns: tsArray(joinColumns(near)),
      inverseJoinColumns: tsArray(joinColumns(far)),
      // The junction has an entity of its own, which builds it.
      synchronize: "false",
    });
    return lines(
      head("ManyToMany", far.to, inverse),
      owns && decorator(file, "JoinTable", options),
      `${name}!: ${entity(far.to)}[];`,
    );
  };
  return [...model.outgoing.map(forward), ...model.incoming.map(back), ...model.manyToMany.map(joined)];
}
