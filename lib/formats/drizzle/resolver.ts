// Follows constants, spreads and one-line helper functions through a module's syntax tree. Nothing is ever run:
// there are no loops, no operators but `+` on text, and a budget of steps.
import type * as Ast from "@babel/types";
import { LIMITS } from "@/lib/schema/kinds";
import type { Place } from "@/lib/schema/outcome";
import { itemsOf, placeOfNode, stringOf, type Scope, type Term } from "./terms";

export class TooInvolved extends Error {
  constructor(readonly place: Place) {
    super("This expression refers to itself, or is too involved to follow.");
  }
}

function keyOf(node: Ast.Node): string | undefined {
  if (node.type === "Identifier") return node.name;
  return node.type === "StringLiteral" || node.type === "NumericLiteral" ? String(node.value) : undefined;
}

function textOf(term: Term): string | undefined {
  return term.kind === "literal" ? String(term.value) : undefined;
}

export class Resolver {
  /** What the modules declare, for each other's imports. */
  readonly shared = new Map<string, () => Term>();
  private depth = 0;

  constructor(private budget: number) {}

  /** Adds a statement's names to the scope. Each is resolved once, so that a table is always the same term. */
  declare(statement: Ast.Node, scope: Scope): string[] {
    const bind = (name: string, node: Ast.Node): string[] => {
      let term: Term | undefined;
      scope.names.set(name, () => (term = term ?? this.resolve(node, scope)));
      return [name];
    };
    if (statement.type === "VariableDeclaration") {
      return statement.declarations.flatMap(({ id, init }) =>
        id.type === "Identifier" && init ? bind(id.name, init) : [],
      );
    }
    const named = statement.type === "FunctionDeclaration" || statement.type === "TSEnumDeclaration";
    return named && statement.id ? bind(statement.id.name, statement) : [];
  }

  imported(name: string, place: Place): Term {
    return this.shared.get(name)?.() ?? { kind: "step", name, place };
  }

  /** What a function returns for these arguments. Any other term stands for itself. */
  apply(term: Term | undefined, args: readonly Term[]): Term | undefined {
    if (term?.kind !== "function") return term;
    const { node } = term;
    const scope: Scope = { file: term.scope.file, names: new Map(), outer: term.scope };
    node.params.forEach((parameter, at) => this.bindParameter(parameter, args[at], scope));
    if (node.body.type !== "BlockStatement") return this.resolve(node.body, scope);
    for (const statement of node.body.body) {
      if (statement.type === "ReturnStatement" && statement.argument) return this.resolve(statement.argument, scope);
      if (this.declare(statement, scope).length === 0) break;
    }
    return { kind: "unknown", place: placeOfNode(scope.file, node) };
  }

  private bindParameter(pattern: Ast.Node, given: Term | undefined, scope: Scope): void {
    const place = placeOfNode(scope.file, pattern);
    if (pattern.type === "AssignmentPattern")
      this.bindParameter(pattern.left, given ?? this.resolve(pattern.right, scope), scope);
    if (pattern.type === "Identifier") scope.names.set(pattern.name, () => given ?? { kind: "literal", value: null });
    if (pattern.type !== "ObjectPattern") return;
    for (const property of pattern.properties) {
      if (property.type !== "ObjectProperty") continue;
      this.bindParameter(property.value, given && this.member(given, keyOf(property.key) ?? "", place), scope);
    }
  }

  private member(owner: Term, name: string, place: Place): Term | undefined {
    if (owner.kind === "module") return owner.isDrizzle ? { kind: "step", name, place } : this.imported(name, place);
    if (owner.kind === "step") return { kind: "step", before: owner, name, place };
    if (owner.kind === "array") return owner.items[Number(name)];
    return owner.kind === "object" ? owner.entries.get(name) : undefined;
  }

  private spend(steps: number, place: Place): void {
    if ((this.budget -= steps) < 0 || this.depth > LIMITS.expressionDepth) throw new TooInvolved(place);
  }

  private list(nodes: readonly (Ast.Node | null)[], scope: Scope): Term[] {
    return nodes.flatMap((node) => {
      if (node?.type !== "SpreadElement") return node ? [this.resolve(node, scope)] : [];
      const spread = this.resolve(node.argument, scope);
      const place = placeOfNode(scope.file, node);
      this.spend(itemsOf(spread).length, place);
      return spread.kind === "array" ? spread.items : [{ kind: "unknown", place }];
    });
  }

  private object(node: Ast.ObjectExpression, scope: Scope): Term {
    const entries = new Map<string, Term>();
    for (const property of node.properties) {
      const place = placeOfNode(scope.file, property);
      if (property.type === "ObjectProperty") {
        const key = property.computed ? textOf(this.resolve(property.key, scope)) : keyOf(property.key);
        entries.set(
          key ?? "(computed name)",
          key === undefined ? { kind: "unknown", place } : this.resolve(property.value, scope),
        );
      } else if (property.type === "SpreadElement") {
        const spread = this.resolve(property.argument, scope);
        this.spend(itemsOf(spread).length, place);
        if (spread.kind === "object") for (const [key, term] of spread.entries) entries.set(key, term);
        else entries.set(`(the spread on line ${place.line})`, { kind: "unknown", place });
      }
    }
    return { kind: "object", entries };
  }

  private call(node: Ast.CallExpression, scope: Scope): Term | undefined {
    const callee = this.resolve(node.callee, scope);
    const args = this.list(node.arguments, scope);
    if (callee.kind === "function") return this.apply(callee, args);
    if (callee.kind !== "step") return undefined;
    // What `pgEnum()` and `pgTableCreator()` give is itself called.
    if (callee.args) return { kind: "step", before: callee, name: "", args, place: placeOfNode(scope.file, node) };
    const method = `${callee.before?.name}.${callee.name}`;
    if (method === "Object.values" && args[0]?.kind === "object") return { kind: "array", items: itemsOf(args[0]) };
    const raw = method === "sql.raw" ? stringOf(args[0]) : undefined;
    return raw === undefined
      ? { ...callee, args, place: placeOfNode(scope.file, node) }
      : { kind: "sql", parts: [raw] };
  }

  private template({ quasis, expressions }: Ast.TemplateLiteral, scope: Scope): (string | Term)[] {
    const terms = this.list(expressions, scope);
    return quasis.flatMap(({ value }, at) => [value.cooked ?? value.raw, ...terms.slice(at, at + 1)]);
  }

  private joined(parts: readonly (string | Term)[], place: Place): Term | undefined {
    const texts = parts.map((part) => (typeof part === "string" ? part : textOf(part)));
    if (texts.includes(undefined)) return undefined;
    const value = texts.join("");
    this.spend(value.length, place);
    return { kind: "literal", value };
  }

  private follow(node: Ast.Node, scope: Scope, place: Place): Term | undefined {
    switch (node.type) {
      case "StringLiteral":
      case "BooleanLiteral":
      case "NumericLiteral":
        return { kind: "literal", value: node.value };
      case "BigIntLiteral":
        return { kind: "literal", value: String(BigInt(node.value)) };
      case "NullLiteral":
        return { kind: "literal", value: null };
      case "UnaryExpression":
        return node.operator === "-" && node.argument.type === "NumericLiteral"
          ? { kind: "literal", value: -node.argument.value }
          : undefined;
      case "BinaryExpression": {
        const sides = this.list([node.left, node.right], scope);
        return node.operator === "+" && stringOf(sides[0]) !== undefined ? this.joined(sides, place) : undefined;
      }
      case "TemplateLiteral":
        return this.joined(this.template(node, scope), place);
      case "TaggedTemplateExpression":
        return { kind: "sql", parts: this.template(node.quasi, scope) };
      case "ArrayExpression":
        return { kind: "array", items: this.list(node.elements, scope) };
      case "ObjectExpression":
        return this.object(node, scope);
      case "TSEnumDeclaration": {
        const members = node.members.map(
          ({ id, initializer }) => [keyOf(id) ?? "", this.resolve(initializer ?? id, scope)] as const,
        );
        return { kind: "object", entries: new Map(members) };
      }
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
        return { kind: "function", node, scope };
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
      case "TSTypeAssertion":
      case "TSInstantiationExpression":
        return this.resolve(node.expression, scope);
      case "Identifier": {
        let owner: Scope | undefined = scope;
        while (owner && !owner.names.has(node.name)) owner = owner.outer;
        return owner?.names.get(node.name)?.() ?? { kind: "step", name: node.name, place };
      }
      case "MemberExpression": {
        const name = node.computed ? textOf(this.resolve(node.property, scope)) : keyOf(node.property);
        return name === undefined ? undefined : this.member(this.resolve(node.object, scope), name, place);
      }
      case "CallExpression":
        return this.call(node, scope);
      default:
        return undefined;
    }
  }

  private resolve(node: Ast.Node, scope: Scope): Term {
    const place = placeOfNode(scope.file, node);
    this.spend(1, place);
    this.depth++;
    try {
      return this.follow(node, scope, place) ?? { kind: "unknown", place };
    } finally {
      this.depth--;
    }
  }
}
