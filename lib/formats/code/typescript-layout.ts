import { javascript } from "./javascript";
import { Layout, named, type Imports, type Piece } from "./layout";

export const tsLayout = new Layout("  ", 100);

export const tsArray = (items: readonly Piece[]): string => tsLayout.list("[", items, "]");
export const tsStrings = (texts: readonly string[]): string => tsArray(texts.map(javascript.string));

/** An object of the options that have a value, and nothing if none has. */
export function tsOptions(options: Record<string, Piece>): string | undefined {
  const entries = named(options, ": ");
  return entries.length > 0 ? tsLayout.list("{", entries, "}", " ") : undefined;
}

/** A call whose last argument, an object or an array, may run over several lines while the others stay on the first. */
export function tsCall(callee: string, ...args: Piece[]): string {
  const given = args.filter((argument) => typeof argument === "string");
  const hugs = /[}\])]$/.test(given.at(-1) ?? "") && given.slice(0, -1).every((argument) => !argument.includes("\n"));
  return hugs ? `${callee}(${given.join(", ")})` : tsLayout.call(callee, ...given);
}

/** Packages come before the project's own modules. A name may begin with `type `. */
export function tsImports(imports: Imports): string {
  const modules = imports.sorted().toSorted(([left], [right]) => Number(left[0] === ".") - Number(right[0] === "."));
  const statements = modules.map(([module, names]) => {
    const onlyTypes = names.every((name) => name.startsWith("type "));
    const list = tsLayout.list("{", onlyTypes ? names.map((name) => name.slice("type ".length)) : names, "}", " ");
    return `import ${onlyTypes ? "type " : ""}${list} from ${javascript.string(module)};`;
  });
  return statements.join("\n");
}

export function useType(imports: Imports, module: string, name: string): string {
  imports.use(module, `type ${name}`);
  return name;
}
