// Rewrites a syntax tree so that two spellings which PostgreSQL stores alike become equal. Each rule undoes something
// that the engine does when it prints an expression, as in a dump. In doubt two spellings stay apart, which costs no
// more than a needless rebuild.

type Tree = Record<string, unknown>;

/** The type of each column in reach, as the last part of the parser's name for it: `int4`, `varchar`. */
export type ColumnTypes = ReadonlyMap<string, string | undefined>;

const INCIDENTAL = /location$|^(rexpr_)?list_(start|end)$|^replace$/;
const HOME_NAMESPACES: unknown[] = ["public", "pg_catalog"];
const COMPARISONS: unknown[] = ["=", "<>", "<", "<=", ">", ">=", "~~", "!~~", "~~*", "!~~*", "~", "~*", "!~", "!~*"];

const ROUTINE_DEFAULTS = [
  "volatility volatile",
  "parallel unsafe",
  "strict off",
  "security off",
  "leakproof off",
  "rows 1000",
  "cost 100",
];

const isTree = (value: unknown): value is Tree => typeof value === "object" && value !== null;

function at(value: unknown, ...path: (string | number)[]): unknown {
  return path.reduce((inner, key) => (isTree(inner) ? inner[key] : undefined), value);
}

function listAt(value: unknown, ...path: string[]): unknown[] {
  const list = at(value, ...path);
  return Array.isArray(list) ? list : [];
}

const lastWord = (names: unknown[]): unknown => at(names.at(-1), "String", "sval");

/** The type that a node is cast to, unless that has a length or is an array. */
function castTypeOf(node: unknown): unknown {
  const type = at(node, "TypeCast", "typeName");
  return at(type, "typmods") || at(type, "arrayBounds") ? undefined : lastWord(listAt(type, "names"));
}

function typeOfColumn(node: unknown, types: ColumnTypes): string | undefined {
  const name = lastWord(listAt(node, "ColumnRef", "fields"));
  return typeof name === "string" ? types.get(name) : undefined;
}

/** `varchar` has no operators or functions of its own, and borrows those of `text`. */
function withoutTextCast(node: unknown, types: ColumnTypes): unknown {
  const inner = at(node, "TypeCast", "arg");
  return castTypeOf(node) === "text" && typeOfColumn(inner, types) === "varchar" ? inner : node;
}

const isTextCast = (node: unknown): boolean => castTypeOf(node) === "text" || castTypeOf(node) === "varchar";

/** Where nothing else decides, a bare string is text, and the first argument of a text search is its configuration. */
function withoutStringCast(node: unknown): unknown {
  const inner = at(node, "TypeCast", "arg");
  return at(inner, "A_Const", "sval") && (isTextCast(node) || castTypeOf(node) === "regconfig") ? inner : node;
}

const JSON_PATHS: unknown[] = ["->", "->>"];

/** An argument as it was typed, before the engine fitted it to the function. */
function bareArgument(node: unknown, types: ColumnTypes): unknown {
  const inner = at(node, "TypeCast", "arg");
  const yieldsText = at(inner, 1) === "->>" || typeOfColumn(inner, types) === "text";
  if (yieldsText && castTypeOf(node) === "varchar") return inner;
  return withoutStringCast(withoutTextCast(node, types));
}

function canonicalCall(call: Tree, types: ColumnTypes): unknown {
  // With a cast to text, the sequence is looked up at each call. Without one, it is not.
  const takesSequence = /^(next|curr|set)val$/.test(String(lastWord(listAt(call, "funcname"))));
  const args = listAt(call, "args").map((item) => {
    if (!takesSequence) return bareArgument(item, types);
    return castTypeOf(item) === "regclass" ? at(item, "TypeCast", "arg") : item;
  });
  return { FuncCall: { ...call, args } };
}

/** The engine prints -5 as `'-5'::integer`. */
function negativeNumberOf(cast: unknown): unknown {
  const text = String(at(cast, "TypeCast", "arg", "A_Const", "sval", "sval"));
  return castTypeOf(cast) === "int4" && /^-\d+$/.test(text) ? { A_Const: { ival: { ival: Number(text) } } } : undefined;
}

/** A string that is a column's default takes the column's type. */
function canonicalDefault(action: Tree, types: ColumnTypes): unknown {
  const inner = at(action.def, "TypeCast", "arg");
  const isIdle = !!at(inner, "A_Const", "sval") && castTypeOf(action.def) === (types.get(String(action.name)) ?? "");
  return { AlterTableCmd: isIdle ? { ...action, def: inner } : action };
}

/** A column or a call names its output by itself. */
function canonicalOutput({ name, ...rest }: Tree): unknown {
  const own = lastWord([...listAt(rest.val, "ColumnRef", "fields"), ...listAt(rest.val, "FuncCall", "funcname")]);
  return { ResTarget: { ...rest, name: name === own ? undefined : name } };
}

/** Its constants take the type of its column. */
function canonicalCoalesce(args: unknown[], types: ColumnTypes): unknown {
  const column = args.find((item) => typeOfColumn(item, types));
  const isText = !column || typeOfColumn(column, types) === "varchar";
  return ["COALESCE", args.map((item) => (isText ? withoutStringCast(item) : asSeenFrom(column, item, types)))];
}

/** A constant takes the type of the column that it is compared with. */
function asSeenFrom(column: unknown, node: unknown, types: ColumnTypes): unknown {
  const type = typeOfColumn(column, types);
  // What is not a column has a type that is not known here. Beside it, only a cast to text is taken to be idle.
  if (!at(column, "ColumnRef") && !at(column, "A_Const") && castTypeOf(node) === "text") return withoutStringCast(node);
  const inner = at(node, "TypeCast", "arg");
  const isText = !!at(inner, "A_Const", "sval");
  const isConverted = !!at(inner, "A_Const") && /^(numeric|float[48])$/.test(type ?? "");
  const taken = type === "varchar" ? "text" : type === "float4" && !isText ? "float8" : type;
  return type && castTypeOf(node) === taken && (isText || isConverted) ? inner : node;
}

function operation(kind: string, name: string, lexpr: unknown, rexpr: unknown, types: ColumnTypes): unknown {
  const [left, right] = [withoutTextCast(lexpr, types), withoutTextCast(rexpr, types)];
  const elements = at(right, "A_ArrayExpr", "elements");
  if (!Array.isArray(elements)) return [kind, name, asSeenFrom(right, left, types), asSeenFrom(left, right, types)];
  return [kind, name, left, elements.map((element) => asSeenFrom(left, element, types))];
}

function canonicalOperation(node: unknown, types: ColumnTypes): unknown {
  const [kind, lexpr, rexpr] = ["kind", "lexpr", "rexpr"].map((key) => at(node, "A_Expr", key));
  const name = lastWord(listAt(node, "A_Expr", "name"));
  const items = listAt(rexpr, "List", "items");
  const plain = (operator: string, operand: unknown): unknown => operation("AEXPR_OP", operator, lexpr, operand, types);
  if (kind === "AEXPR_BETWEEN") {
    return { BoolExpr: { args: [plain(">=", items[0]), plain("<=", items[1])], boolop: "AND_EXPR" } };
  }
  if (JSON_PATHS.includes(name)) return [kind, name, lexpr, withoutStringCast(rexpr)];
  if (name === "||") {
    // Beside an array or a JSON value, a bare string would be one too.
    const isText = (side: unknown): boolean =>
      !at(side, "ColumnRef") || /^(text|varchar)$/.test(typeOfColumn(side, types) ?? "");
    const bare = (side: unknown): unknown => withoutStringCast(withoutTextCast(side, types));
    return isText(lexpr) && isText(rexpr) ? [kind, name, bare(lexpr), bare(rexpr)] : node;
  }
  if (typeof name !== "string" || !COMPARISONS.includes(name)) return node;
  if (kind === "AEXPR_LIKE" || kind === "AEXPR_ILIKE") return plain(name, rexpr);
  if (kind !== "AEXPR_IN") return operation(String(kind), name, lexpr, rexpr, types);
  if (items.length === 1) return plain(name, items[0]);
  // Over `varchar`, the list and the array are stored with their casts in different places.
  const type = typeOfColumn(lexpr, types);
  if (
    !type ||
    type === "varchar" ||
    !items.every((item) => at(item, "A_Const") ?? at(item, "TypeCast", "arg", "A_Const"))
  )
    return node;
  return operation(
    name === "=" ? "AEXPR_OP_ANY" : "AEXPR_OP_ALL",
    name,
    lexpr,
    { A_ArrayExpr: { elements: items } },
    types,
  );
}

function canonicalProperty(key: string, value: unknown, types: ColumnTypes): unknown {
  if (key === "schemaname") return value === "public" ? undefined : value;
  if (key === "mode") return value === "FUNC_PARAM_IN" ? "FUNC_PARAM_DEFAULT" : value;
  // A routine keeps no length or precision of its parameters and its result.
  if ((key === "argType" || key === "returnType") && isTree(value)) return { ...value, typmods: undefined };
  if (!Array.isArray(value)) return value;
  if ((key === "names" || key === "funcname") && value.length === 2) {
    return HOME_NAMESPACES.includes(at(value[0], "String", "sval")) ? value.slice(1) : value;
  }
  if (key === "args") return value.map((item) => withoutTextCast(item, types));
  if (key !== "options") return value;
  const nameOf = (option: unknown): string => String(at(option, "DefElem", "defname"));
  const isDefault = (option: unknown): boolean => {
    const argument = at(option, "DefElem", "arg");
    const isOff = !!at(argument, "Boolean") && !at(argument, "Boolean", "boolval");
    const setting = isOff ? "off" : (at(argument, "String", "sval") ?? at(argument, "Integer", "ival"));
    return ROUTINE_DEFAULTS.includes(`${nameOf(option)} ${String(setting)}`);
  };
  return value
    .filter((option) => !isDefault(option))
    .sort((first, second) => nameOf(first).localeCompare(nameOf(second)));
}

export function canonicalTree(node: unknown, types: ColumnTypes): unknown {
  if (Array.isArray(node)) return node.map((item) => canonicalTree(item, types));
  if (!isTree(node)) return node;
  const keys = Object.keys(node).filter((key) => !INCIDENTAL.test(key));
  const tree = Object.fromEntries(
    keys.sort().map((key) => [key, canonicalProperty(key, canonicalTree(node[key], types), types)]),
  );
  if (isTree(tree.FuncCall)) return canonicalCall(tree.FuncCall, types);
  if ("TypeCast" in tree) return negativeNumberOf(tree) ?? tree;
  if (isTree(tree.AlterTableCmd)) return canonicalDefault(tree.AlterTableCmd, types);
  if (isTree(tree.ResTarget)) return canonicalOutput(tree.ResTarget);
  if ("CoalesceExpr" in tree) return canonicalCoalesce(listAt(tree, "CoalesceExpr", "args"), types);
  return "A_Expr" in tree ? canonicalOperation(tree, types) : tree;
}

function relationsIn(node: unknown): number {
  if (!isTree(node)) return 0;
  const own = Number(Object.keys(node).some((key) => /^Range[A-Z]/.test(key)));
  return Object.values(node).reduce((sum: number, inner) => sum + relationsIn(inner), own);
}

function withBareColumns(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(withBareColumns);
  if (!isTree(node)) return node;
  if ("ColumnRef" in node) return { ColumnRef: { fields: listAt(node, "ColumnRef", "fields").slice(-1) } };
  return Object.fromEntries(Object.entries(node).map(([key, inner]) => [key, withBareColumns(inner)]));
}

/** A view of one relation means the same whether or not its columns are qualified, which depends on who printed it. */
export function withoutIdleQualifiers(statements: unknown): unknown {
  const query = at(statements, 0, "ViewStmt", "query") ?? at(statements, 0, "CreateTableAsStmt", "query");
  return relationsIn(query) === 1 ? withBareColumns(statements) : statements;
}
