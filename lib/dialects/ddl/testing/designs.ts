import fc from "fast-check";
import { emptyDesign, emptyTable } from "@/lib/schema/create";
import type { BuiltInType, Column, Design, Relation, Table } from "@/lib/schema/model";
import type { Dialect } from "../../dialect";
import { isIntegerType, tidy } from "../values";

const PIECES = [
  "a",
  "order",
  "Total",
  "x y",
  "'",
  '"',
  "`",
  "]",
  "[",
  "\\",
  ";",
  "--",
  "/*",
  "é",
  "名",
  "__proto__",
  "$$",
  "?",
];
const text = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(""));
const names = (most: number) =>
  fc.uniqueArray(text, { minLength: 1, maxLength: most, selector: (name) => name.toLowerCase() });
const choices = fc.record({ type: fc.nat(), flag: fc.boolean(), other: fc.boolean(), text, key: fc.nat(5) });

/** Small designs with awkward names, made only of what the dialect's engine can hold. */
export function designsFor(dialect: Dialect): fc.Arbitrary<Design> {
  const types = dialect.typeChoices.map((choice): BuiltInType => {
    const parsed = dialect.parseType(choice.text);
    if (!parsed.ok) throw new Error(`${choice.text} is offered, and is no type.`);
    return parsed.value;
  });
  const table = fc.tuple(names(5), fc.array(choices, { minLength: 5, maxLength: 5 }));
  return fc.tuple(names(3), fc.array(table, { minLength: 3, maxLength: 3 })).map(([tableNames, plans]) => {
    const relations: Relation[] = [];
    const tables = tableNames.map((name, number): Table => {
      const [columnNames, picks] = plans[number]!;
      const id = `#${number}`;
      const key: Column = {
        id: `${id}.id`,
        name: "id",
        type: { kind: "integer" },
        nullable: false,
        default: { kind: "autoIncrement" },
      };
      const result: Table = {
        ...emptyTable(id, name),
        columns: [key],
        primaryKey: { id: `${id}.key`, columnIds: [key.id] },
      };
      columnNames.forEach((columnName, at) => {
        const pick = picks[at]!;
        const columnId = `${id}.${at}`;
        const type = pick.key === 0 ? key.type : types[pick.type % types.length]!;
        const value =
          type.kind === "varchar"
            ? pick.text
            : isIntegerType(type)
              ? "7"
              : type.kind === "boolean"
                ? "true"
                : undefined;
        const comment = pick.other && dialect.id !== "sqlite" ? pick.text : undefined;
        result.columns.push(
          tidy({
            id: columnId,
            name: columnName,
            type,
            nullable: pick.flag,
            comment,
            default: value === undefined ? undefined : { kind: "literal", value },
          }),
        );
        if (value === undefined) return;
        const common = tidy({ id: `${columnId}.on`, name: pick.other ? `${pick.text}${number}${at}` : undefined });
        const target = { kind: "table" as const, tableId: "#0", columnIds: ["#0.id"] };
        if (pick.key === 0)
          relations.push({
            ...common,
            tableId: id,
            columnIds: [columnId],
            target,
            onDelete: "noAction",
            onUpdate: "noAction",
          });
        if (pick.key === 1) result.uniques.push({ ...common, columnIds: [columnId] });
        if (pick.key === 2) result.indexes.push({ ...common, parts: [{ kind: "column", columnId, descending: true }] });
        if (pick.key === 3) result.checks.push({ ...common, sql: [{ kind: "column", id: columnId }, " IS NOT NULL"] });
      });
      return result;
    });
    return { ...emptyDesign("", dialect.id), tables, relations };
  });
}
