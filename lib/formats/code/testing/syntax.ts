import { createRequire } from "node:module";
import { Language, Parser, type Node } from "web-tree-sitter";

export type Grammar = "c_sharp" | "go" | "kotlin" | "php" | "python" | "ruby" | "rust" | "scala" | "swift";

const parsers = new Map<Grammar, Parser>();

const NOT_ASCII: [RegExp, string] = [/(?![\w\u{10000}-\u{10ffff}])\p{L}/gu, "x"];

/** Valid code that these builds of the grammars refuse, and the like of it that they take. */
const GAPS: Partial<Record<Grammar, [RegExp, string][]>> = {
  c_sharp: [NOT_ASCII],
  // An escaped dollar sign before another escape.
  kotlin: [NOT_ASCII, [/(?<!\\)((?:\\\\)*)\\\$(?=\\)/g, "$1xx"]],
  // Names in backticks, a `$` in a plain string, methods named by a symbol, and suffixes of numbers.
  scala: [NOT_ASCII, [/`(\w+)`/g, "x$1x"], [/\$|(?<=def )\*|(?<=\.)\?/g, "x"], [/(?<=\b\d+)[Lfd]\b/g, "0"]],
  // Freestanding macros.
  swift: [[/^( *)#(?=(Unique|Index)<)/gm, "$1let macro = "]],
};

function withinGrammar(grammar: Grammar, text: string): string {
  return (GAPS[grammar] ?? []).reduce((result, [gap, standIn]) => result.replace(gap, standIn), text);
}

/** The syntax tree that tree-sitter's grammar for the language gives. */
export async function syntaxTree(grammar: Grammar, text: string): Promise<Node> {
  if (parsers.size === 0) await Parser.init();
  if (!parsers.has(grammar)) {
    const path = createRequire(import.meta.url).resolve(`tree-sitter-wasms/out/tree-sitter-${grammar}.wasm`);
    parsers.set(grammar, new Parser().setLanguage(await Language.load(path)));
  }
  return parsers.get(grammar)!.parse(withinGrammar(grammar, text))!.rootNode;
}

/** The lines that the grammar refuses. */
export async function syntaxErrors(grammar: Grammar, text: string): Promise<string[]> {
  const lines = text.split("\n");
  const faults = (node: Node): string[] => {
    if (!node.hasError) return [];
    const inner = node.isError ? [] : node.children.flatMap((child) => faults(child!));
    return inner.length > 0 ? inner : [`${node.startPosition.row + 1}: ${lines[node.startPosition.row]}`];
  };
  return faults(await syntaxTree(grammar, text));
}
