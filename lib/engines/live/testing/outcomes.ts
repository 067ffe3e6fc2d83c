import { readFileSync } from "node:fs";
import path from "node:path";
import { importText } from "@/lib/formats/import";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import { findDrift } from "../drift/find-drift";

const ROOT = path.join(import.meta.dirname, "../../../..");
/** The time-out here only catches a hang. */
export const LOCAL = { reach: "local", timeoutMs: 600_000 } as const;

export function valueIn<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new Error(outcome.problems[0]?.message);
  return outcome.value;
}

export function refusalIn(outcome: Outcome<unknown>): string {
  return outcome.ok ? "(not refused)" : outcome.problems.map(({ message }) => message).join(" ");
}

export function projectFile(name: string): string {
  return readFileSync(path.join(ROOT, name), "utf8");
}

export async function designOf(text: string, dialect?: DialectId, name = "schema.sql"): Promise<Design> {
  return valueIn(await importText([{ path: name, text }], { dialect })).design;
}

/** Each difference as a line, and each notice. The thread is the one that the test scripts build first. */
export async function driftLines(design: Design, url: string): Promise<string[]> {
  const threadFile = path.join(ROOT, "dist/respell.thread.js");
  const { differences, notices } = valueIn(await findDrift(design, url, { ...LOCAL, threadFile }));
  const lines = differences.map(({ type, object, facts }) =>
    [`${type} ${object}`, ...facts.map(({ property }) => property)].join(": "),
  );
  return [...lines.sort(), ...notices.map(({ message }) => message)];
}

/**
 * What a design holds, with its lists of objects in one order. Columns and enum values keep theirs. Source objects go
 * by name, since mariadb-dump makes each view twice, which gives it another id, and breaks its last line.
 */
export function contentOf({ name: _name, review: _review, ...content }: Design): unknown {
  const names = new Map(content.sources.map(({ id, kind, name }) => [id, `${kind} ${name}`]));
  const keyOf = (item: string | { id: string }): string => (typeof item === "string" ? item : item.id);
  const lists = /^(tables|relations|sources|enums|domains|sequences|extensions|namespaces|checks|indexes|dependsOn)$/;
  return JSON.parse(JSON.stringify(content), (key, value) => {
    if (typeof value === "string") return names.get(value) ?? value.replace(/\s+(WITH \w+ CHECK OPTION)/, " $1");
    return lists.test(key) && Array.isArray(value) ? value.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b))) : value;
  });
}
