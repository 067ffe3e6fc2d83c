import type { Format, WriteOptions, Writer } from "@/lib/formats/format";
import { formats } from "@/lib/formats/registry";
import { STORE_LABELS } from "@/lib/schema/kinds";
import type { Design, Store } from "@/lib/schema/model";
import { fail, succeed, type Notice, type Outcome, type Writing } from "@/lib/schema/outcome";
import { oneStore, onlyStores, speaksSql } from "@/lib/schema/stores";
import { listInWords } from "./words";

export const TARGET_GROUPS = [
  "Schema files",
  "Models and types",
  "Document, cache and search",
  "Seed data",
  "For people",
] as const;
type TargetGroup = (typeof TARGET_GROUPS)[number];

export interface ExportTarget extends Pick<Format, "id" | "label" | "description" | "storeKinds" | "proof"> {
  group: TargetGroup;
  write: Writer;
}

/** Every other format is a model for some ORM or language. */
const GROUPED: [TargetGroup, string[]][] = [
  ["Schema files", ["design", "sql", "prisma", "apsorc", "apsorc-strict", "dbml"]],
  ["Document, cache and search", ["mongodb", "mongoose", "redis", "elasticsearch", "typesense"]],
  ["Seed data", ["seed", "prisma-seed"]],
  ["For people", ["mermaid"]],
];

/** All that can follow `--to`, or be picked from the Export menu. */
export const exportTargets: readonly ExportTarget[] = [
  ...formats.flatMap(({ id, label, description, storeKinds, proof, write }): ExportTarget[] => {
    const group = GROUPED.find(([, ids]) => ids.includes(id))?.[0] ?? "Models and types";
    return write ? [{ id, label, description, storeKinds, proof, group, write }] : [];
  }),
  {
    id: "firestore",
    label: "Firestore",
    description: "firestore.indexes.json for the named queries, and db/schema-firestore.ts with paths and types.",
    group: "Document, cache and search",
    storeKinds: ["firestore"],
    proof: {
      level: "parsed",
      how: "The indexes have the shape that Firebase documents, and the types compile. No Firestore reads them.",
    },
    write: async (design) => {
      const [{ writeFirestore }, { readingsOfQueries }] = await Promise.all([
        import("@/lib/formats/firestore/write"),
        import("./firestore-queries"),
      ]);
      return writeFirestore(design, readingsOfQueries);
    },
  },
  {
    id: "schema-index",
    label: "Index of stores",
    description: "db/schema-index.md: which entity lives in which store, and who owns it.",
    group: "For people",
    proof: { level: "parsed", how: "A Markdown parser finds its tables, with hostile names still as text." },
    write: async (design) => ({ files: [(await import("./schema-index")).writeSchemaIndex(design)], notices: [] }),
  },
  {
    id: "brief",
    label: "Review brief",
    description: "prd/DDL.md, marked as a draft: the design's decisions and reasons, for reviewers.",
    group: "For people",
    proof: {
      level: "parsed",
      how: "A Markdown parser finds its sections and tables, with hostile names still as text.",
    },
    write: async (design) => ({ files: [(await import("./brief/brief")).writeBrief(design)], notices: [] }),
  },
  {
    id: "index-advice",
    label: "Index advice",
    description:
      "Missing and unused indexes for the named queries, a report, and scripts to watch and rebuild indexes.",
    group: "For people",
    storeKinds: ["postgresql", "mysql", "mariadb", "sqlite"],
    proof: { level: "run", how: "Its SQL and its script run on PostgreSQL, MariaDB and SQLite." },
    write: async (design) => (await import("@/lib/advisor/files")).writeAdvice(design),
  },
];

export function findExportTarget(id: string): ExportTarget | undefined {
  return exportTargets.find((target) => target.id === id);
}

function takes({ storeKinds }: ExportTarget, { kind }: Store): boolean {
  return storeKinds?.includes(kind) ?? true;
}

function together(writings: readonly Writing[]): Writing {
  return { files: writings.flatMap(({ files }) => files), notices: writings.flatMap(({ notices }) => notices) };
}

function nothingWritten(design: Design, target: ExportTarget): Notice {
  const kinds = listInWords([...new Set(design.stores.map(({ kind }) => STORE_LABELS[kind]))]);
  const cause = !design.stores.some((store) => takes(target, store))
    ? `it is not for ${kinds}`
    : design.tables.length === 0
      ? "the design has no tables"
      : "no table can go into it";
  return { level: "warning", message: `${target.label}: nothing is written, since ${cause}.` };
}

/** The files of some targets. It fails where there would be none at all. */
export async function writeTargets(
  design: Design,
  targets: readonly ExportTarget[],
  options: WriteOptions,
): Promise<Outcome<Writing>> {
  const writings: Writing[] = [];
  for (const target of targets) {
    const { files, notices } = await target.write(design, options);
    writings.push({ files, notices: files.length > 0 ? notices : [nothingWritten(design, target), ...notices] });
  }
  const { files, notices } = together(writings);
  if (files.length === 0) return fail(...notices.map(({ message }) => ({ message })));
  const mentioned = new Set(notices.map(({ objectId }) => objectId));
  const passedOver = design.stores
    .filter((store) => !mentioned.has(store.id) && !targets.some((target) => takes(target, store)))
    .map(({ name, kind }) => `${name} (${STORE_LABELS[kind]})`);
  if (passedOver.length > 0)
    notices.push({ level: "info", message: `Stores of other kinds are left out: ${passedOver.join(", ")}.` });
  return succeed({ files, notices });
}

/** The targets of a release, each with the part of the design that it is given. */
function releasedParts(design: Design): [ExportTarget, Design][] {
  const { stores } = design;
  const relational = stores.filter(({ kind }) => speaksSql(kind));
  const withFirst = (own: Store[]): Design | undefined => own[0] && oneStore(design, own[0]);
  const partFor = (target: ExportTarget): Design | undefined => {
    const own = stores.filter((store) => takes(target, store));
    if (target.id === "prisma") return withFirst(own);
    if (target.id === "apsorc") return withFirst(relational);
    if (target.id === "sql") return own.length > 0 ? onlyStores(design, own) : undefined;
    const isNeeded = target.id === "schema-index" ? stores.length > 1 || relational.length === 0 : own.length > 0;
    return isNeeded ? design : undefined;
  };
  const ofStores = exportTargets.filter(({ group }) => group === "Document, cache and search").map(({ id }) => id);
  return ["prisma", "apsorc", "sql", ...ofStores, "schema-index"].flatMap((id): [ExportTarget, Design][] => {
    const target = findExportTarget(id);
    const part = target && partFor(target);
    return target && part ? [[target, part]] : [];
  });
}

/** The files of a release besides its brief and its migration. Each notice begins with its format's name. */
export async function schemaFiles(design: Design, options: WriteOptions = {}): Promise<Writing> {
  const writings = releasedParts(design).map(async ([target, part]): Promise<Writing> => {
    const { files, notices } = await target.write(part, options);
    const others = design.stores.filter((store) => speaksSql(store.kind) && !part.stores.includes(store));
    const limits = others.map(({ id, name }): Notice => {
      return {
        level: "info",
        objectId: id,
        message: `It describes one database, so the store ${name} is only in the SQL.`,
      };
    });
    return {
      files,
      notices: [...notices, ...limits].map((it) => ({ ...it, message: `${target.label}: ${it.message}` })),
    };
  });
  return together(await Promise.all(writings));
}
