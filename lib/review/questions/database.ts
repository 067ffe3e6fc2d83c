import { convertDialect } from "@/lib/dialects/convert";
import { primaryStore } from "@/lib/schema/create";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { DIALECT_IDS, type DialectId } from "@/lib/schema/kinds";
import { retractRowSecurity, rowSecurity } from "../conventions/row-security";
import { choiceOn } from "../conventions/standing";
import { STORE_LABELS } from "../words";
import type { Asker, Factor, Option } from "./question";

const VOLUME = ["Millions of rows", "Thousands of rows", "Billions of rows"] as const;
const ACCESS = ["Joins and reports", "Reads by key"] as const;
const CONSISTENCY = ["Strict, many writers", "Strict, one writer", "Reads may lag"] as const;
const HOSTING = ["A database server", "Inside the app", "Microsoft servers"] as const;

const FACTORS: Factor[] = [
  { id: "volume", label: "Volume", values: VOLUME },
  { id: "access", label: "Access pattern", values: ACCESS },
  { id: "consistency", label: "Consistency", values: CONSISTENCY },
  { id: "hosting", label: "Hosting", values: HOSTING },
];

const TRADE_OFFS: Record<DialectId, Pick<Option, "gain" | "cost">> = {
  postgresql: {
    gain: "Migrations in a transaction, partial indexes and row-level security.",
    cost: "A server to run, and a connection pool in front of it.",
  },
  mysql: {
    gain: "Quick reads by key, and well-worn replication and sharding.",
    cost: "No partial indexes or row-level security, and a failed migration stays half done.",
  },
  mariadb: {
    gain: "Quick reads by key, and simple replication.",
    cost: "No partial indexes or row-level security, and a failed migration stays half done.",
  },
  sqlite: {
    gain: "One file, and nothing to run.",
    cost: "One writer at a time, on one machine, and most changes rebuild the table.",
  },
  sqlserver: {
    gain: "Fits Microsoft's tools, accounts and hosting.",
    cost: "Licences, and its migrations cannot be rehearsed here.",
  },
};

function recommend([volume, access, consistency, hosting]: string[]): [DialectId, string] {
  if (hosting === HOSTING[1]) return ["sqlite", "Only SQLite runs without a server."];
  if (hosting === HOSTING[2]) return ["sqlserver", "SQL Server is what such a team already runs and backs up."];
  if (volume === VOLUME[1] && consistency === CONSISTENCY[1])
    return ["sqlite", "With little data and one writer, a server would add only work."];
  if (volume === VOLUME[2] && access === ACCESS[1] && consistency === CONSISTENCY[2]) {
    return ["mysql", "Reads by key at this size spread well over MySQL's replicas and shards."];
  }
  return ["postgresql", "Nothing here rules out PostgreSQL, which can enforce the most of a design."];
}

function moveTo(dialect: DialectId): Edit {
  return (design) => {
    if (primaryStore(design).kind === dialect) return design;
    const secure = choiceOn(design, "tenancy") === "tenant-key" ? [rowSecurity()] : [];
    return combine(retractRowSecurity, (current) => convertDialect(current, dialect).design, ...secure)(design);
  };
}

export const askDatabase: Asker = ({ design, facts }) => {
  const current = DIALECT_IDS.find((id) => id === primaryStore(design).kind);
  if (!current) return [];
  const given = FACTORS.map(({ id, values }) => facts[id] ?? values?.[0] ?? "");
  const [choice, reason] = recommend(given);
  const offered = [...new Set<DialectId>([choice, current, "postgresql", "mysql", "sqlite"])].slice(0, 3);
  return [
    {
      topic: "database",
      stage: "entities",
      title: "Database",
      text: "Which database will hold the data?",
      factors: FACTORS,
      options: DIALECT_IDS.filter((id) => offered.includes(id)).map((id) => ({
        id,
        label: STORE_LABELS[id],
        ...TRADE_OFFS[id],
        edit: moveTo(id),
        losses: () => convertDialect(design, id).notices,
      })),
      premise: FACTORS.map(({ label }, at) => `${label}: ${given[at]}.`).join(" "),
      recommended: { choice, reason },
      found: { choice: current, evidence: `it is written for ${STORE_LABELS[current]}.` },
    },
  ];
};
