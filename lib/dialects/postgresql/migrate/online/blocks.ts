import { derivedId } from "@/lib/schema/ids";
import type { Id } from "@/lib/schema/model";
import { clipToBytes } from "../../../name-length";

/** Lines of PL/pgSQL between dollar quotes that none of them holds. */
export function dollarQuoted(lines: readonly string[]): string {
  const body = lines.join("\n");
  let tag = "$body$";
  while (body.includes(tag)) tag = `${tag.slice(0, -1)}_$`;
  return `${tag}\n${body}\n${tag}`;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** For what lives only until the contract phase: within the engine's limit, and too odd to be anyone's own. */
export function passingName(stem: string, role: "new" | "sync" | "filled", id: Id): string {
  return `${clipToBytes(stem, 45)}_${role}_${derivedId(id).slice(-6)}`;
}
