import { isMysql } from "@/lib/dialects/ddl/engine";
import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Sequence } from "@/lib/schema/model";
import { actionWords } from "../actions";
import type { Piece } from "../code/layout";
import { python } from "../code/python";
import { pythonCall } from "../code/python-layout";
import { currentTimestamp, takesRandomUuid } from "../orm/fields";
import type { Field, Link, Model } from "../orm/model";
import { keyOf, referenceTo, sqlString, sqlText, type Context } from "./context";
import { typeOf } from "./types";

const { string } = python;

type Options = Record<string, Piece>;

export function counterOptions(it: Pick<Sequence, "start" | "increment" | "min" | "max" | "cache" | "cycle">): Options {
  return {
    start: it.start,
    increment: it.increment,
    minvalue: it.min,
    maxvalue: it.max,
    cache: it.cache,
    cycle: it.cycle && "True",
  };
}

export function deferralOptions(deferral: string | undefined): Options {
  return { deferrable: deferral && "True", initially: deferral === "deferred" && '"DEFERRED"' };
}

export function foreignKeyOptions({ relation }: Link): Options {
  const action = (value: ReferentialAction): Piece => value !== "noAction" && string(actionWords(value).toUpperCase());
  return {
    name: relation.name !== undefined && string(relation.name),
    ondelete: action(relation.onDelete),
    onupdate: action(relation.onUpdate),
    match: relation.matchFull && '"FULL"',
    ...deferralOptions(relation.deferral),
  };
}

/** What makes the column's numbers, and the default that goes with it. */
function counterOf(
  context: Context,
  model: Model,
  field: Field,
  isKey: boolean,
): [item?: string, serverDefault?: string] {
  const { view, variables } = context;
  const value = field.column.default;
  const hasIdentity = view.dialect.id === "postgresql" || view.dialect.id === "sqlserver";
  if (value?.kind === "identity" && hasIdentity) {
    return [pythonCall("sa.Identity", [], { always: value.always && "True", ...counterOptions(value) })];
  }
  const sequence = value?.kind === "sequence" ? variables.get(value.sequenceId) : undefined;
  if (sequence) return [sequence, `${sequence}.next_value()`];
  if (!field.counted || isKey) return [];
  if (hasIdentity)
    view.report("info", "SQLAlchemy builds a serial column outside the primary key as an identity", field);
  else view.report("warning", "SQLAlchemy numbers only a column of the primary key", model);
  return hasIdentity ? ["sa.Identity()"] : [];
}

function serverDefault({ view }: Context, field: Field): Piece {
  const { constant, defaultSql, column } = field;
  if (defaultSql === undefined) return false;
  if (column.touchedBy === "database" && isMysql(view.dialect.id))
    return sqlText(`${defaultSql} ON UPDATE ${currentTimestamp(field)}`);
  if (constant?.kind === "boolean") return `sa.${constant.text}()`;
  if (constant && constant.kind !== "number" && !constant.text.includes("\\")) return string(constant.text);
  return /^now\(\)$/i.test(defaultSql) ? "sa.func.now()" : sqlText(defaultSql);
}

function randomUuid({ view, imports }: Context, field: Field): string {
  const uuid4 = imports.use("uuid", "uuid4");
  return view.dialect.id === "postgresql" && field.type.name === "uuid" ? uuid4 : `lambda: str(${uuid4}())`;
}

/** `isNamed` where no attribute gives the column its name. */
export function columnCall(context: Context, model: Model, field: Field, isNamed: boolean): string {
  const { view } = context;
  const { column } = field;
  const isKey = !!model.table.primaryKey && model.identity.includes(field);
  const links = model.outgoing.filter(({ enforced, fields }) => enforced && fields.length === 1 && fields[0] === field);
  const [counter, counterDefault] = counterOf(context, model, field, isKey);
  const computed =
    column.generated &&
    pythonCall("sa.Computed", [sqlString(view.sql(column.generated.sql))], {
      persisted: (column.generated.stored || view.dialect.id === "postgresql") && "True",
    });
  // SQLAlchemy numbers a lone integer key unless told not to, and no other unless told to.
  const isLoneNumber = isKey && model.identity.length === 1 && /int/.test(column.type.kind) && links.length === 0;
  const needsWord = isKey && !counter && field.counted !== isLoneNumber;
  const isTouched = !!column.touchedBy && (column.touchedBy === "application" || field.defaultSql === undefined);
  const items = [
    (isNamed || column.name !== field.name) && string(column.name),
    typeOf(context, field),
    ...links.flatMap((link) =>
      link.references.map((key) => pythonCall("sa.ForeignKey", [referenceTo(link.to, key)], foreignKeyOptions(link))),
    ),
    counter,
    computed,
  ];
  return pythonCall("sa.Column", items, {
    key: keyOf(field) !== column.name && string(keyOf(field)),
    primary_key: isKey && "True",
    autoincrement: needsWord && (field.counted ? "True" : "False"),
    nullable: !column.nullable && !isKey && "False",
    default: takesRandomUuid(field) ? randomUuid(context, field) : isTouched && !field.defaultSql && "sa.func.now()",
    server_default: counterDefault ?? serverDefault(context, field),
    onupdate: isTouched && "sa.func.now()",
    comment: column.comment && string(column.comment),
  });
}
