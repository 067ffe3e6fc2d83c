import { LIMITS } from "@/lib/schema/kinds";
import {
  fail,
  placeFinder,
  succeed,
  type Notice,
  type Outcome,
  type Place,
  type Reading,
  type TextFile,
} from "@/lib/schema/outcome";
import type { ReadOptions } from "../../format";
import { parseSchema } from "../syntax/parser";
import type { Located } from "../syntax/tree";
import { buildDesign } from "./build-design";
import type { Reporter } from "./context";

const MAX_PROBLEMS = 50;

function designName(files: readonly TextFile[]): string {
  const stem =
    files.length === 1
      ? files[0]?.path
          .split("/")
          .at(-1)
          ?.replace(/\.prisma$/i, "")
      : undefined;
  return stem && stem !== "schema" ? stem : "Prisma schema";
}

/** Lays the files end to end, so that one number places any node. */
function layOut(files: readonly TextFile[]): {
  parts: { text: string; base: number }[];
  placeOf: (node: Located) => Place;
} {
  let end = 0;
  const parts = files.map(({ path, text: original }) => {
    const text = original.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
    const base = end;
    end += text.length + 1;
    return { text, base, find: placeFinder({ path, text }) };
  });
  const placeOf = ({ at = -1 }: Located): Place => {
    const part = parts.findLast(({ base }) => base <= at);
    return part ? part.find(at - part.base) : {};
  };
  return { parts, placeOf };
}

export function readPrisma(files: readonly TextFile[], { dialect }: ReadOptions = {}): Outcome<Reading> {
  if (files.reduce((size, { text }) => size + text.length, 0) > LIMITS.uploadBytes) {
    return fail({
      file: files[0]?.path,
      message: `The schema is larger than ${LIMITS.uploadBytes / 2 ** 20} MB, the limit.`,
    });
  }
  const { parts, placeOf } = layOut(files);
  const faults: (Located & { message: string })[] = [];
  const failure = (): Outcome<never> => {
    const shown = faults.sort((a, b) => (a.at ?? 0) - (b.at ?? 0)).slice(0, MAX_PROBLEMS);
    const rest =
      faults.length > shown.length ? [{ message: `There are ${faults.length - shown.length} more problems.` }] : [];
    return fail(...shown.map((fault) => ({ ...placeOf(fault), message: fault.message })), ...rest);
  };

  const items = parts.flatMap(({ text, base }) => {
    const { value = [], fault } = parseSchema(text, base);
    if (fault) faults.push(fault);
    return value;
  });
  const tooMany = `The schema has more than ${LIMITS.tables} tables, the limit.`;
  const excess = items.flatMap((item) => (item.keyword === "model" ? [item] : []))[LIMITS.tables];
  if (excess) faults.push({ at: excess.at, message: tooMany });
  if (faults.length > 0) return failure();

  const notices: Notice[] = [];
  const reporter: Reporter = {
    problem: ({ at }, message) => faults.push({ at, message }),
    notice: (node, level, message, objectId) =>
      notices.push({ ...placeOf(node), level, message, ...(objectId && { objectId }) }),
  };
  const design = buildDesign(reporter, items, designName(files), dialect);
  if (design.tables.length > LIMITS.tables) faults.push({ message: tooMany });
  if (faults.length > 0) return failure();
  if (files.length > 1) {
    notices.push({
      level: "info",
      message: `The ${files.length} files make one design, which is written as one schema.prisma.`,
    });
  }
  return succeed({ design, notices });
}
