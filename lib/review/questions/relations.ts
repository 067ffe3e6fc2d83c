import { noCase } from "change-case";
import { contextOf, type RelationSite } from "@/lib/lint/context";
import { addColumn } from "@/lib/schema/edits/columns";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { updateRelation } from "@/lib/schema/edits/relations";
import { removeObjects } from "@/lib/schema/edits/removal";
import { groupBy } from "@/lib/schema/lookup";
import type { Column, Design } from "@/lib/schema/model";
import { freeName, rowName } from "@/lib/schema/naming";
import { addedId, columnName, isLink, isReshapeable, tablesIn } from "../conventions/convention";
import { moneyColumns, moneyWithCurrency } from "../conventions/money";
import { retractColumns } from "../conventions/retract";
import { choiceOn } from "../conventions/standing";
import { junctionEntity, orderedJunction, sidesOf } from "../patterns/junction";
import { askOfEach } from "./each";
import { share, type Asker } from "./question";

/** Links between these tend to gather facts of their own: a quantity, a role, a grade. */
const RICH_LINKS = /\b(order|cart|invoice|recipe|course|team|project|organization|workspace|event)\b/;
const ORDERED_LINKS = /\b(playlist|album|menu|gallery|queue|itinerary)\b/;

export const askManyToMany: Asker = (situation) => {
  const { design } = situation;
  const junctions = tablesIn(design).flatMap((table) => {
    const sides = isLink(table) && sidesOf(design, table);
    return sides ? [{ table, sides }] : [];
  });
  return askOfEach(
    situation,
    "many-to-many",
    junctions,
    ({ table }) => table.id,
    (topic, subjects) => {
      const sides = subjects.length === 1 ? subjects[0]?.sides : undefined;
      const between = sides?.map(({ name }) => name).join(" and ");
      const nouns = sides?.map((side) => noCase(rowName(side))).join(", ") ?? "";
      const [rich] = RICH_LINKS.exec(nouns) ?? [];
      const [ordered] = ORDERED_LINKS.exec(nouns) ?? [];
      const unorder = subjects.flatMap(({ table }) =>
        table.columns.filter(({ id }) => id === addedId(table, "position")),
      );
      const plain = removeObjects(unorder.map(({ id }) => id));
      return {
        topic,
        stage: "relations",
        title: between ?? "Many-to-many",
        text: between
          ? `What is a link between ${between}?`
          : `What is a link in the ${subjects.length} many-to-many relations?`,
        options: [
          {
            id: "plain",
            label: "Only a pair",
            gain: "The smallest table, and no pair can repeat.",
            cost: "Nothing else can refer to a link by one id.",
            edit: plain,
          },
          {
            id: "entity",
            label: "An entity, with its own id",
            gain: "It can hold a role, a quantity or a date, and other rows can refer to it.",
            cost: "One more index, and one more model in the code.",
            edit: combine(plain, ...subjects.map(({ table }) => junctionEntity(table.id))),
          },
          {
            id: "ordered",
            label: "A pair with a position",
            gain: "The list keeps the order that someone gave it.",
            cost: "Moving one item renumbers others.",
            edit: combine(...subjects.map(({ table }) => orderedJunction(table))),
          },
        ],
        recommended: ordered
          ? { choice: "ordered", reason: `The items of each ${ordered} come in an order.` }
          : rich
            ? { choice: "entity", reason: `A link to each ${rich} usually gains facts of its own.` }
            : { choice: "plain", reason: "Nothing is known about a link but its two ends." },
        found: { choice: "plain", evidence: "the pair is the primary key." },
      };
    },
  );
};

/** Records of something that happened, which must not change when a price list does. */
const RECORDS = /\b(order|invoice|line|item|booking|reservation|purchase|sale|subscription|ticket|rental|quote)\b/;

function copyPrices({ table, target, relation }: RelationSite, prices: readonly Column[]): Edit {
  return (design: Design) => {
    const source = noCase(target ? rowName(target) : "");
    const copies = prices
      .filter(({ id }) => !table.columns.some((column) => column.id === addedId(table, `copy ${id}`)))
      .map(({ id, name, type }) =>
        addColumn(table.id, addedId(table, `copy ${id}`), {
          name: freeName(columnName(design, source, name), table.columns),
          type,
          nullable: table.columns.some((column) => column.nullable && relation.columnIds.includes(column.id)),
          immutable: true,
          comment: `Copied from the ${source} when the row is made.`,
        }),
      );
    const currency = choiceOn(design, "money") === "currency" ? [moneyWithCurrency(new Set([table.id]))] : [];
    return combine(...copies, ...currency, updateRelation(relation.id, { snapshot: true }))(design);
  };
}

export const askSnapshot: Asker = (situation) => {
  const { design } = situation;
  const listed = moneyColumns(design).filter(({ words }) => /\b(price|fee|cost)\b/.test(words));
  const prices = groupBy(listed, ({ table }) => table);
  const pricesOf = ({ target }: RelationSite): Column[] =>
    (target && prices.get(target))?.map(({ column }) => column) ?? [];
  const open = contextOf(design).relations.filter(
    (site) =>
      site.table !== site.target &&
      pricesOf(site).length > 0 &&
      isReshapeable(design, site.table) &&
      RECORDS.test(noCase(rowName(site.table))),
  );
  return askOfEach(
    situation,
    "snapshot",
    open,
    ({ relation }) => relation.id,
    (topic, subjects) => {
      const single = subjects.length === 1 ? subjects[0] : undefined;
      const copying = subjects.filter(({ table, relation }) => relation.snapshot ?? prices.has(table)).length;
      return {
        topic,
        stage: "relations",
        title: single ? `Price in ${single.table.name}` : "Snapshots",
        text: single
          ? `When a price in ${single.target?.name} changes, do existing ${single.table.name} change with it?`
          : "When a price changes, do the records that refer to it change too?",
        options: [
          {
            id: "snapshot",
            label: "No: each keeps a snapshot",
            gain: "History stays as it was agreed.",
            cost: "The application copies the price when it makes the row.",
            edit: combine(...subjects.map((site) => copyPrices(site, pricesOf(site)))),
          },
          {
            id: "live",
            label: "Yes: each reads it live",
            gain: "One place to change, and nothing to copy.",
            cost: "A new price rewrites the past.",
            edit: combine(
              retractColumns(...subjects.flatMap(pricesOf).map(({ id }) => `copy ${id}`)),
              ...subjects.map(({ relation }) => updateRelation(relation.id, { snapshot: undefined })),
            ),
          },
        ],
        recommended: {
          choice: "snapshot",
          reason: "These rows record an agreement, which a later price must not change.",
        },
        found: {
          choice: copying * 2 > subjects.length ? "snapshot" : "live",
          evidence: `a price of its own is kept in ${share(copying, subjects.length, "such table")}.`,
        },
      };
    },
  );
};
