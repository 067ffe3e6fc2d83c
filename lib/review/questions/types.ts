import { contextOf } from "@/lib/lint/context";
import { primaryStore } from "@/lib/schema/create";
import { combine } from "@/lib/schema/edits/edit";
import { groupBy } from "@/lib/schema/lookup";
import { entProto3, substitutionOf } from "../conventions/ent-proto3";
import { checkedText } from "../conventions/enums";
import { generatedKeys, idKindOf, idsOfKind } from "../conventions/ids";
import {
  decimalMoney,
  isWhole,
  minorUnits,
  moneyColumns,
  moneyWithCurrency,
  namesCurrency,
} from "../conventions/money";
import { retractColumns } from "../conventions/retract";
import { STORE_LABELS } from "../words";
import { share, type Asker } from "./question";

export const askProfile: Asker = ({ design }) => {
  const fromProto = /\.proto\b/.test(design.review.source ?? "");
  const substituted = contextOf(design).columns.some(({ column }) => substitutionOf(column));
  const engine = STORE_LABELS[primaryStore(design).kind];
  return [
    {
      topic: "profile",
      stage: "fields",
      title: "Field types",
      text: "Which field types may the design use?",
      options: [
        {
          id: "default",
          label: "Every type that the database has",
          gain: "The database checks times, amounts and enums, and SQL can compute with them.",
          cost: "A gRPC service converts some of them at its edge.",
        },
        {
          id: "ent-proto3",
          label: "ent-proto3: int32, int64, bool, string and arrays of them",
          gain: "Each field passes through ent and proto3 unconverted.",
          cost: "Times and amounts become plain integers, whose unit only a comment tells.",
          edit: entProto3(),
        },
      ],
      recommended: fromProto
        ? { choice: "ent-proto3", reason: "The design came from .proto files, whose messages its rows must fill." }
        : { choice: "default", reason: "Nothing ties the design to proto3, and richer types catch more mistakes." },
      found: substituted
        ? { choice: "ent-proto3", evidence: "its comments explain substitutions for the profile." }
        : { choice: "default", evidence: `it uses ${engine}'s own types.` },
    },
  ];
};

export const askIds: Asker = ({ design }) => {
  const keys = generatedKeys(design);
  const [commonest] = [...groupBy(keys, ({ key }) => idKindOf(key))].sort(([, a], [, b]) => b.length - a.length);
  if (!commonest?.[0]) return [];
  const engine = primaryStore(design).kind;
  return [
    {
      topic: "ids",
      stage: "fields",
      title: "Ids",
      text: "What kind of id identifies a row?",
      options: [
        {
          id: "uuid",
          label: "Random ids, such as UUIDv4",
          gain: "Safe to show in a URL: they cannot be guessed, and reveal no volume.",
          cost: "Twice the size of a counter, and inserts scatter across the index.",
          edit: idsOfKind("uuid")(),
        },
        {
          id: "uuid7",
          label: "Time-ordered ids, such as UUIDv7",
          gain: "Hard to guess, known before the insert, and kind to the index.",
          cost: "The application must make each one, and it reveals when the row was made.",
          edit: idsOfKind("uuid7")(),
        },
        {
          id: "counter",
          label: "Counters from the database",
          gain: "The smallest keys and the quickest joins.",
          cost: "They can be guessed, and reveal how many rows there are.",
          edit: idsOfKind("counter")(),
        },
      ],
      recommended:
        engine === "postgresql"
          ? {
              choice: "uuid",
              reason: "Ids end up in URLs, and PostgreSQL makes random ones itself and stores them in 16 bytes.",
            }
          : {
              choice: "counter",
              reason: `${STORE_LABELS[engine]} stores rows in key order, so a counter keeps inserts at the end.`,
            },
      found: {
        choice: commonest[0],
        evidence: `${share(commonest[1].length, keys.length, "generated key")} are of this kind.`,
      },
    },
  ];
};

export const askMoney: Asker = ({ design }) => {
  const sites = moneyColumns(design);
  if (sites.length === 0) return [];
  const whole = sites.filter(isWhole).length;
  const priced = sites.filter(({ table }) => namesCurrency(table.columns)).length;
  const oneCurrency = retractColumns("currency");
  return [
    {
      topic: "money",
      stage: "fields",
      title: "Money",
      text: `How are amounts such as ${sites[0]?.label} stored?`,
      options: [
        {
          id: "decimal",
          label: "Exact decimals, in one currency",
          gain: "Sums are exact, and a value reads as the amount that it is.",
          cost: "JavaScript needs a decimal library to compute with them.",
          edit: combine(oneCurrency, decimalMoney()),
        },
        {
          id: "minor",
          label: "Whole minor units, such as cents",
          gain: "Exact in every language, and what most payment services expect.",
          cost: "No fractions of a cent, and each reader must know the unit.",
          edit: combine(oneCurrency, minorUnits()),
        },
        {
          id: "currency",
          label: "Exact decimals, each with its currency",
          gain: "Ready for more than one currency.",
          cost: "Every sum must group by currency.",
          edit: moneyWithCurrency(),
        },
      ],
      recommended:
        primaryStore(design).kind === "sqlite"
          ? { choice: "minor", reason: "SQLite keeps decimals as floats, so only whole numbers stay exact." }
          : priced > 0
            ? { choice: "currency", reason: "Some amounts name a currency already, so all of them should." }
            : {
                choice: "decimal",
                reason: "No table names a currency, and decimals leave room for tax and unit prices.",
              },
      found: {
        choice: whole * 2 > sites.length ? "minor" : priced * 2 > sites.length ? "currency" : "decimal",
        evidence: `${share(whole, sites.length, "amount")} are whole numbers, and ${priced} have a currency beside them.`,
      },
    },
  ];
};

export const askEnums: Asker = ({ design }) => {
  const sites = contextOf(design).columns.filter(({ column }) => column.type.kind === "enum");
  if (sites.length === 0) return [];
  return [
    {
      topic: "enums",
      stage: "fields",
      title: "Enums",
      text: `How are fixed lists such as ${sites[0]?.label} stored?`,
      options: [
        {
          id: "native",
          label: "As enums",
          gain: "Each list is declared once, and generated code gets a type for it.",
          cost: "Removing a value can rewrite the tables that use it.",
        },
        {
          id: "text",
          label: "As text, with a check",
          gain: "A value is added or removed by swapping the check, with no rewrite.",
          cost: "Generated code sees a plain string, and each column repeats the list.",
          edit: checkedText(),
        },
      ],
      recommended: {
        choice: "native",
        reason: "Such lists mostly grow, which is cheap, and the code that uses them is type-checked.",
      },
      found: {
        choice: "native",
        evidence: `enums are the type of ${share(sites.length, contextOf(design).columns.length, "column")}.`,
      },
    },
  ];
};
