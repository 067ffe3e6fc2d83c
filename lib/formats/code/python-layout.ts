import { Layout, lines, named, paragraphs, type Imports, type Piece } from "./layout";
import { python } from "./python";

export const pythonLayout = new Layout("    ", 96);

/** A call with keyword arguments, of which those without a value are left out. */
export function pythonCall(callee: string, args: readonly Piece[], keywords: Record<string, Piece> = {}): string {
  return pythonLayout.call(callee, ...args, ...named(keywords, "="));
}

export const pythonList = (items: readonly Piece[]): string => pythonLayout.list("[", items, "]");

/** `import name` for the names of the module "", and `from module import names` for the rest. */
export function pythonImports(imports: Imports): string[] {
  return imports
    .sorted()
    .flatMap(([module, names]) =>
      module ? [`from ${module} import ${names.join(", ")}`] : names.map((name) => `import ${name}`),
    );
}

export function pythonClass(head: string, about: string | undefined, body: string): string {
  return `class ${head}:\n${pythonLayout.indent(paragraphs(lines(...python.doc(about)), body))}`;
}
