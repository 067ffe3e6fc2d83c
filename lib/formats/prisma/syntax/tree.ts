/** `at` is an offset into the files being read, laid end to end. Nodes made for writing have none. */
export interface Located {
  at?: number;
}

export type Value = Located &
  (
    | { kind: "string"; text: string; raw?: string }
    | { kind: "number" | "word"; text: string }
    | { kind: "call"; text: string; args: Argument[] }
    | { kind: "list"; items: Value[] }
    | { kind: "object"; args: Argument[] }
  );

export interface Argument {
  key?: string;
  value: Value;
}

export interface Commented {
  /** The comments before it, as written, with "" for a blank line. */
  above?: string[];
  /** The comment that ends its line. */
  beside?: string;
}

export interface Attribute extends Located, Commented {
  name: string;
  /** Absent without parentheses. */
  args?: Argument[];
}

export interface FieldType extends Located {
  name: string;
  /** The text in `Unsupported("...")`. */
  unsupported?: string;
  arity: "required" | "optional" | "list";
}

/** One line of a block: a field has a type, a setting has a value, and an enum's value has neither. */
export interface Member extends Located, Commented {
  name: string;
  type?: FieldType;
  value?: Value;
  attributes: Attribute[];
}

export type Field = Member & { type: FieldType };

export const KEYWORDS = ["model", "enum", "view", "type", "datasource", "generator"] as const;

export interface Block extends Located, Commented {
  keyword: (typeof KEYWORDS)[number];
  name: string;
  members: Member[];
  /** The comments after the last member. */
  below?: string[];
  attributes: Attribute[];
}

/** Comments that a blank line parts from the next block. */
export interface Remark {
  keyword: "remark";
  lines: string[];
}

export type Item = Block | Remark;

export function string(text: string): Value {
  return { kind: "string", text };
}

export function word(text: string): Value {
  return { kind: "word", text };
}

export function list(items: Value[]): Value {
  return { kind: "list", items };
}

export function call(text: string, ...values: Value[]): Value {
  return { kind: "call", text, args: values.map((value) => ({ value })) };
}

export function fieldOf(name: string, type: FieldType, attributes: Attribute[], comments?: Commented): Field {
  return { name, type, attributes, above: comments?.above, beside: comments?.beside };
}

export function fieldsOf(block: Block): Field[] {
  return block.members.filter((member): member is Field => member.type !== undefined);
}

export function findAttribute(owner: { attributes: Attribute[] }, name: string): Attribute | undefined {
  return owner.attributes.find((attribute) => attribute.name === name);
}

type Call = { args?: Argument[] } | undefined;

export function argument(owner: Call, key: string): Value | undefined {
  return owner?.args?.find((arg) => arg.key === key)?.value;
}

/** The argument that may go without its key: `@map("a")` is `@map(name: "a")`. */
export function mainArgument(owner: Call, key: string): Value | undefined {
  return owner?.args?.find((arg) => arg.key === undefined || arg.key === key)?.value;
}

export function textOf(value: Value | undefined): string | undefined {
  return value && "text" in value ? value.text : undefined;
}

/** Prisma takes a lone value for a list of one. */
export function itemsOf(value: Value | undefined): Value[] {
  if (!value) return [];
  return value.kind === "list" ? value.items : [value];
}

export function mappedName(owner: { name: string; attributes: Attribute[] }): string {
  return textOf(mainArgument(findAttribute(owner, "map"), "name")) ?? owner.name;
}

export function setting(block: Block | undefined, name: string): Value | undefined {
  return block?.members.find((member) => member.name === name)?.value;
}
