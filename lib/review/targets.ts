import type { Format, WriteOptions, Writer } from "@/lib/formats/format";
import { formats } from "@/lib/formats/registry";
import { STORE_LABELS } from "@/lib/schema/kinds";
import type { Design, Store } from "@/lib/schema/model";
import { fail, succeed, type Notice, type Outcome, type Writing } from "@/lib/schema/outcome";
import { onlyStores, speaksSql } from "@/lib/schema/stores";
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
  ["Document, cache and search", ["mongodb", "mongoose", "firestore", "redis", "elasticsearch", "typesense"]],
  ["Seed data", ["seed", "prisma-seed"]],
  ["For people", ["mermaid", "schema-index"]],
];

/** All that can follow `--to`, or be picked from the Export menu. */
export const exportTargets: readonly ExportTarget[] = [
  ...formats.flatMap(({ id, label, description, storeKinds, proof, write }): ExportTarget[] => {
    const group = GROUPED.find(([, ids]) => ids.includes(id))?.[0] ?? "Models and types";
    return write ? [{ id, label, description, storeKinds, proof, group, write }] : [];
  }),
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
    .map(({ id, name, kind }): Notice => {
      return { level: "info", objectId: id, message: `The store ${name} is left out: it is in ${STORE_LABELS[kind]}.` };
    });
  return succeed({ files, notices: [...notices, ...passedOver] });
}

/** The targets of a release, each with the part of the design that it is given. */
function releasedParts(design: Design): [ExportTarget, Design][] {
  const { stores } = design;
  const part = (id: string, pick: (own: Store[]) => Store[]): [ExportTarget, Design][] => {
    const target = findExportTarget(id);
    if (!target) throw new Error(`There is no target ${id}.`);
    const own = stores.filter((store) => takes(target, store));
    const picked = own.length > 0 ? pick(own) : [];
    return picked.length > 0 ? [[target, onlyStores(design, picked)]] : [];
  };
  const isPlain = stores.length === 1 && stores.every(({ kind }) => speaksSql(kind));
  return [
    ...part("prisma", (own) => own.slice(0, 1)),
    ...part("apsorc", (own) => own.filter(({ kind }) => speaksSql(kind)).slice(0, 1)),
    ...part("sql", (own) => own),
    ...exportTargets.flatMap(({ id, group }) => (group === "Document, cache and search" ? part(id, () => stores) : [])),
    ...(isPlain ? [] : exportTargets.flatMap(({ id }) => (id === "schema-index" ? part(id, () => stores) : []))),
  ];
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
