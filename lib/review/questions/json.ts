import { noCase } from "change-case";
import { contextOf, type ColumnSite } from "@/lib/lint/context";
import { addColumn } from "@/lib/schema/edits/columns";
import { putUnique } from "@/lib/schema/edits/constraints";
import { changeTable, combine, type Edit } from "@/lib/schema/edits/edit";
import { addRelation } from "@/lib/schema/edits/relations";
import { removeObjects } from "@/lib/schema/edits/removal";
import { lookupOf } from "@/lib/schema/lookup";
import { freeName, rowName } from "@/lib/schema/naming";
import { addedId, columnName, isEntity, isReshapeable } from "../conventions/convention";
import { entProto3WithJson } from "../conventions/ent-proto3";
import { newTable } from "../conventions/new-table";
import { choiceOn } from "../conventions/standing";
import { typeByName } from "../drafting/field-types";
import { columnTypeOf } from "../drafting/column-type";
import { askOfEach } from "./each";
import { share, type Asker, type Option } from "./question";

function asTable({ table, column, words }: ColumnSite): Edit {
  const id = addedId(column, "entries");
  const relationId = addedId(column, "owner");
  const owner = noCase(rowName(table));
  const oneOfEachName: Edit = (design) => {
    const columnIds = [...(lookupOf(design).relation(relationId)?.columnIds ?? []), addedId({ id }, "own name")];
    return putUnique(id, { id: addedId(column, "unique"), columnIds })(design);
  };
  return combine(
    removeObjects([column.id]),
    newTable({
      id,
      words: `${owner} ${words} entry`,
      purpose: `One named value among the ${words} of one ${owner}.`,
      lifecycle: `Deleted with its ${owner}.`,
      columns: { name: { type: { kind: "varchar", length: 200 } }, value: {} },
    }),
    addRelation({ id: relationId, kind: "one-to-many", tableId: id, targetId: table.id }, { onDelete: "cascade" }),
    oneOfEachName,
    // The unique begins with the foreign key, and so serves it.
    changeTable(id, () => ({ indexes: [] })),
  );
}

function asColumns({ table, column, words }: ColumnSite, keys: readonly string[]): Edit {
  return (design) =>
    combine(
      ...keys.map((key) =>
        addColumn(table.id, addedId(column, key), {
          type: columnTypeOf(typeByName(key)),
          name: freeName(columnName(design, words, key), table.columns),
          nullable: true,
        }),
      ),
      removeObjects([column.id]),
    )(design);
}

export const askJson: Asker = (situation) => {
  const { design, facts } = situation;
  const { columns } = contextOf(design);
  const strict = choiceOn(design, "profile") === "ent-proto3";
  const open = columns.filter(
    ({ type, table }) =>
      type.kind === "json" && table.primaryKey && isReshapeable(design, table) && (strict || isEntity(table)),
  );
  return askOfEach(
    situation,
    "json",
    open,
    ({ column }) => column.id,
    (topic, subjects) => {
      const single = subjects.length === 1 ? subjects[0] : undefined;
      const keys = [...new Set((facts[topic] ?? "").split(",").map((key) => noCase(key)))].filter(Boolean);
      const keep: Option = strict
        ? {
            id: "keep",
            label: "Accept JSON in a string",
            gain: "Any shape fits, within the profile.",
            cost: "The database neither checks nor searches it.",
            edit: entProto3WithJson(new Set(subjects.map(({ table }) => table.id))),
          }
        : {
            id: "keep",
            label: "Keep it as JSON",
            gain: "A new key needs no migration.",
            cost: "Nothing checks its keys or their types, and no foreign key reaches inside.",
          };
      const table: Option = {
        id: "table",
        label: "A table of names and values",
        gain: "A new key needs no migration, and rows can be found by one.",
        cost: "A join to read it, and every value is text.",
        edit: combine(...subjects.map(asTable)),
      };
      const typed: Option | undefined =
        single && keys.length > 0
          ? {
              id: "columns",
              label: "A column for each key",
              gain: "Each value has a type, and can be checked and indexed.",
              cost: "A new key needs a migration.",
              edit: asColumns(single, keys),
            }
          : undefined;
      return {
        topic,
        stage: "fields",
        title: single ? `JSON in ${single.label}` : "JSON",
        text: `Should ${single?.label ?? `the ${subjects.length} JSON columns`} stay JSON?`,
        factors: single && [
          { id: topic, label: "Its keys, if they are known", placeholder: "theme, language, trial ends at" },
        ],
        options: typed ? [keep, typed, table] : [keep, table],
        recommended: typed
          ? { choice: "columns", reason: "Its keys are known, so the database can check them." }
          : strict
            ? { choice: "table", reason: "The ent-proto3 profile has no JSON, and the keys are not known." }
            : { choice: "keep", reason: "Its keys are not known in advance, which is what JSON is for." },
        found: { choice: "keep", evidence: `JSON is the type of ${share(open.length, columns.length, "column")}.` },
      };
    },
  );
};
