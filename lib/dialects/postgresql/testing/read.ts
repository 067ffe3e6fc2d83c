import { readFileSync } from "node:fs";
import type { Reading } from "@/lib/schema/outcome";
import { postgresql } from "..";

/** Reads a script that must be readable. */
export async function readScript(text: string): Promise<Reading> {
  const reading = await postgresql.read([{ path: "schema.sql", text }]);
  if (!reading.ok) throw new Error(JSON.stringify(reading.problems));
  return reading.value;
}

/** The scripts in a fixture, each under a `---- title` line. */
export function fixtureScripts(name: string): { title: string; sql: string }[] {
  const text = readFileSync(new URL(`../fixtures/${name}.sql`, import.meta.url), "utf8");
  const sections = text.split(/^---- /m).slice(1);
  return sections.map((section) => ({ title: section.slice(0, section.indexOf("\n")), sql: `-- ${section}` }));
}
