import type { Rename } from "@/lib/schema/match";

export function renameKey({ from, to }: Rename): string {
  return JSON.stringify([from, to]);
}
