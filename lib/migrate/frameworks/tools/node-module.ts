// What the tools of Node.js share: a module that is written as the folder's others are.
import { javascript } from "@/lib/formats/code/javascript";
import { baseName } from "@/lib/formats/file-names";
import type { Facts, Site } from "../framework";
import { blockLines, type Call, calls, headerLines, type Line, literal, sourceText } from "../source-file";
import type { Job, Unit } from "../tool";
import { type Direction, type Parts, partsOf } from "../transactions";

export const MODULE = /^[^/]*(?<!\.d)\.[cm]?[jt]s$/;
export const NUMBERED = /^(\d+)[^/]*\.(?:[cm]?[jt]s|sql)$/;

export interface Style {
  extension: string;
  isTyped: boolean;
  isCommonJs: boolean;
}

/** The latest migration sets the style. Before the first, the nearest `package.json` does. */
export function surveyModules({ files, project }: Site, usual: "ts" | "js" | "commonjs"): Facts {
  const latest = files.findLast(({ path }) => MODULE.test(path) && NUMBERED.test(path));
  if (latest) {
    const modules = /^[ \t]*(module\.)?exports\b/m.test(latest.text) ? "commonjs" : "esm";
    return { extension: latest.path.split(".").at(-1), modules };
  }
  const manifests = project.filter(({ path }) => baseName(path) === "package.json");
  if (!manifests[0]) return {};
  const isEsm = /"type"\s*:\s*"module"/.test(manifests[0].text);
  if (usual === "commonjs") return { extension: isEsm ? "cjs" : "js" };
  if (usual === "ts" && manifests.some(({ text }) => text.includes('"typescript"'))) return {};
  return { extension: "js", modules: isEsm ? "esm" : "commonjs" };
}

export function styleOf({ facts }: Job, usual: "ts" | "js" | "commonjs"): Style {
  const extension = /^[cm]?[jt]s$/.exec(facts.extension ?? "")?.[0] ?? (usual === "ts" ? "ts" : "js");
  const isTyped = extension.endsWith("ts");
  return { extension, isTyped, isCommonJs: !isTyped && (facts.modules ?? usual) === "commonjs" };
}

/** What stands between the version and the name in the latest migration. */
export function separatorIn({ entries }: Job, usual: string): string {
  return /^\d+([-_])/.exec(entries.findLast((entry) => NUMBERED.test(entry)) ?? "")?.[1] ?? usual;
}

export const sqlLiteral = (sql: string): string => literal(javascript, sql);

export function statementLines({ blocks }: Parts, call: Call): Line[] {
  return blockLines(blocks, javascript, call);
}

/** With `BEGIN` as a statement, on one connection. It fails inside a transaction, where the pragma would do nothing. */
export function ownTransactionLines(parts: Parts, call: Call): Line[] {
  const { before, transaction, after } = parts;
  if (!transaction) return statementLines(parts, call);
  return [
    ...calls([...before, transaction.begin], call),
    "try {",
    [...statementLines(parts, call), "", ...calls([transaction.commit], call)],
    "} catch (error) {",
    [call("ROLLBACK"), "throw error;"],
    ...(after.length > 0 ? ["} finally {", calls(after, call)] : []),
    "}",
  ];
}

export interface Module {
  style: Style;
  /** Paragraphs that stand before the functions. */
  head: string[];
  /** The functions' parameters, with their types if the style has any. */
  parameters: string;
  body: (parts: Parts) => Line[];
  isSynchronous?: true;
}

/** A module that exports `up` and `down`. */
export function moduleText(unit: Unit, { style, head, parameters, body, isSynchronous }: Module): string {
  const [prefix, result] = isSynchronous ? ["", "void"] : ["async ", "Promise<void>"];
  const exported = (direction: Direction): Line[] => [
    ...headerLines(unit, direction, javascript),
    style.isCommonJs
      ? `exports.${direction} = ${prefix}function (${parameters}) {`
      : `export ${prefix}function ${direction}(${parameters})${style.isTyped ? `: ${result}` : ""} {`,
    body(partsOf(unit.phase[direction])),
    style.isCommonJs ? "};" : "}",
  ];
  return sourceText([...head.flatMap((line) => [line, ""]), ...exported("up"), "", ...exported("down")], "  ");
}
