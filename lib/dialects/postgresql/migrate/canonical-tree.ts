// Rewrites a syntax tree so that two spellings which PostgreSQL stores alike become equal. Each rule undoes something
// that the engine does when it prints an expression, as in a dump. In doubt two spellings stay apart, which costs no
// more than a needless rebuild.

type Tree = Record<string, unknown>;

/** The type of each column in reach, as the last part of the parser's name for it: `int4`, `varchar`. */
export type ColumnTypes = ReadonlyMap<string, string | undefined>;

const INCIDENTAL = /location$|^(rexpr_)?list_(start|end)$|^replace$/;
const HOME_NAMESPACES: unknown[] = ["public", "pg_catalog"];
const COMPARISONS: unknown[] = ["=", "<>", "<", "<=", ">", ">=", "~~", "!~~", "~~*", "!~~*", "~", "~*", "!~", "!~*"];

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

/** A constant takes the type of the column that it is compared with. */
function asSeenFrom(column: unknown, node: unknown, types: ColumnTypes): unknown {
  const type = typeOfColumn(column, types);
  const inner = at(node, "TypeCast", "arg");
  const isText = !!at(inner, "A_Const", "sval");
  const isConverted = !!at(inner, "A_Const") && (type === "numeric" || type === "float8");
  return type && castTypeOf(node) === (type === "varchar" ? "text" : type) && (isText || isConverted) ? inner : node;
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
  if (!Array.isArray(value)) return value;
  if ((key === "names" || key === "funcname") && value.length === 2) {
    return HOME_NAMESPACES.includes(at(value[0], "String", "sval")) ? value.slice(1) : value;
  }
  if (key === "args") return value.map((item) => withoutTextCast(item, types));
  if (key !== "options") return value;
  const isDefault = (option: unknown): boolean => at(option, "DefElem", "arg", "String", "sval") === "volatile";
  const nameOf = (option: unknown): string => String(at(option, "DefElem", "defname"));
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
  return "A_Expr" in tree ? canonicalOperation(tree, types) : tree;
}
