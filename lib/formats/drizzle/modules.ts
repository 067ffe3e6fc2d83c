import { parse } from "@babel/parser";
import type { ImportDeclaration } from "@babel/types";
import { fail, succeed, type Outcome, type TextFile } from "@/lib/schema/outcome";
import type { Resolver } from "./resolver";
import { placeOfNode, type Scope, type Term } from "./terms";

function declareImports({ specifiers, source }: ImportDeclaration, scope: Scope, resolver: Resolver): void {
  const isDrizzle = source.value.startsWith("drizzle-orm");
  for (const specifier of specifiers) {
    const place = placeOfNode(scope.file, specifier);
    const imported = specifier.type === "ImportSpecifier" ? specifier.imported : specifier.local;
    const name = imported.type === "Identifier" ? imported.name : imported.value;
    scope.names.set(specifier.local.name, (): Term => {
      if (specifier.type === "ImportNamespaceSpecifier") return { kind: "module", isDrizzle };
      return isDrizzle ? { kind: "step", name, place } : resolver.imported(name, place);
    });
  }
}

/** Parses a module, and gives what it declares at its top level. Imports find their exports by name, whatever the path. */
export function loadModule({ path, text }: TextFile, resolver: Resolver): Outcome<(() => Term)[]> {
  let statements;
  try {
    statements = parse(text, { sourceType: "module", plugins: ["typescript"], attachComment: false }).program.body;
  } catch (error) {
    if (error instanceof RangeError) return fail({ file: path, message: "The code is nested too deeply." });
    const { loc, message } = error as SyntaxError & { loc?: { line: number; column: number } };
    return fail({
      file: path,
      line: loc?.line,
      column: loc && loc.column + 1,
      message: message.replace(/\.? \(\d+:\d+\)$/, "."),
    });
  }

  const scope: Scope = { file: path, names: new Map() };
  const declared = statements.flatMap((statement) => {
    if (statement.type === "ImportDeclaration") declareImports(statement, scope, resolver);
    const exported = statement.type === "ExportNamedDeclaration" && statement.declaration;
    return resolver.declare(exported || statement, scope).flatMap((name) => {
      const term = scope.names.get(name);
      if (term && (exported || !resolver.shared.has(name))) resolver.shared.set(name, term);
      return term ?? [];
    });
  });
  return succeed(declared);
}
