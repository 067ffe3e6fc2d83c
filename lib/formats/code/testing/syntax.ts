import { createRequire } from "node:module";
import { Language, Parser, type Node } from "web-tree-sitter";

export type Grammar = "c_sharp" | "go" | "kotlin" | "php" | "python" | "ruby" | "rust" | "scala" | "swift";

const parsers = new Map<Grammar, Parser>();

/**
 * These builds refuse some valid code: names outside ASCII, and in Scala a name in backticks or a `$` in a plain
 * string. Such characters become letters, which moves nothing.
 */
function withinGrammar(grammar: Grammar, text: string): string {
  if (grammar !== "c_sharp" && grammar !== "kotlin" && grammar !== "scala") return text;
  const ascii = text.replace(/(?![\w\u{10000}-\u{10ffff}])\p{L}/gu, "x");
  return grammar === "scala" ? ascii.replace(/`(\w+)`/g, "x$1x").replaceAll("$", "x") : ascii;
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
