import { SCALARS } from "@/lib/formats/prisma/native-types";
import { ACTION_NAMES, DEFAULT_PROVIDER, providerNamed } from "@/lib/formats/prisma/providers";

export interface Completion {
  label: string;
  kind: "keyword" | "type" | "model" | "enum" | "field" | "attribute" | "value";
  /** In Monaco's snippet syntax, where it differs from the label. */
  snippet?: string;
}

export interface Completions {
  items: Completion[];
  /** How many characters before the cursor an item takes the place of. */
  typed: number;
}

interface Block {
  keyword: string;
  name: string;
  members: { name: string; type: string }[];
}

const WORD = String.raw`[\p{L}\p{N}_]`;
const HEAD = new RegExp(String.raw`^\s*(model|view|type|enum|datasource|generator)\s+(${WORD}+)\s*\{`, "u");
const MEMBER = new RegExp(String.raw`^\s*(${WORD}+)[ \t]*(${WORD}*)`, "u");
const TYPED = new RegExp(`@{0,2}${WORD}*$`, "u");

const FIELD_ATTRIBUTES = [
  ...["@id", "@unique", "@default($0)", "@relation(fields: [$1], references: [$2])"],
  ...["@updatedAt", '@map("$0")', "@db.", "@ignore"],
];
const BLOCK_ATTRIBUTES = ["@@id([$0])", "@@unique([$0])", "@@index([$0])", '@@map("$0")', '@@schema("$0")', "@@ignore"];
const RELATION_ARGUMENTS = ["fields: [$0]", "references: [$0]", "onDelete: ", "onUpdate: ", 'name: "$0"', 'map: "$0"'];
const DEFAULTS = new Map([
  ["String", ["uuid()", "cuid()", "ulid()", "nanoid()"]],
  ["Int", ["autoincrement()"]],
  ["BigInt", ["autoincrement()"]],
  ["DateTime", ["now()"]],
  ["Boolean", ["true", "false"]],
]);
const NEW_BLOCKS: Completion[] = [
  { label: "model", kind: "keyword", snippet: "model ${1:Name} {\n\tid Int @id @default(autoincrement())$0\n}" },
  { label: "enum", kind: "keyword", snippet: "enum ${1:Name} {\n\t$0\n}" },
];

const plain = (kind: Completion["kind"], labels: readonly string[]): Completion[] =>
  labels.map((label) => ({ label, kind }));
const snippets = (kind: Completion["kind"], texts: readonly string[]): Completion[] =>
  texts.map((snippet) => ({ label: /^[@\w]+/.exec(snippet)?.[0] ?? snippet, kind, snippet }));

/** Goes by lines, since text that wants completing does not parse. */
function scan(lines: readonly string[], cursorLine: number): { blocks: Block[]; current?: Block } {
  const blocks: Block[] = [];
  let open: Block | undefined;
  let current: Block | undefined;
  lines.forEach((line, at) => {
    if (at === cursorLine) current = open;
    const [, keyword, name] = HEAD.exec(line) ?? [];
    const [, member, type = ""] = MEMBER.exec(line) ?? [];
    if (keyword && name) blocks.push((open = { keyword, name, members: [] }));
    else if (/^\s*\}/.test(line)) open = undefined;
    else if (member) open?.members.push({ name: member, type });
  });
  return { blocks, current };
}

function inField(before: string, typed: string, blocks: Block[], current: Block, text: string): Completion[] {
  const named = (...keywords: string[]): string[] =>
    blocks.filter(({ keyword }) => keywords.includes(keyword)).map(({ name }) => name);
  const models = new Set(named("model", "view"));
  const columnsOf = (block: Block | undefined): Completion[] =>
    plain("field", block?.members.flatMap(({ name, type }) => (models.has(type) ? [] : [name])) ?? []);
  const type = MEMBER.exec(before)?.[2] ?? "";
  const target = blocks.find(({ name }) => name === type);

  if (before.endsWith("@db.")) {
    const provider = providerNamed(/datasource[^}]*provider\s*=\s*"(\w+)"/.exec(text)?.[1]) ?? DEFAULT_PROVIDER;
    const types = provider.id === "sqlite" ? [] : provider.types.filter(({ scalar }) => scalar === type);
    return plain("type", [...new Set(types.map(({ name }) => name))]);
  }
  if (/references:\s*\[[^\]]*$/.test(before)) return columnsOf(target);
  if (/(fields:|@@(id|unique|index)\()\s*\[[^\]]*$/.test(before)) return columnsOf(current);
  if (/on(Delete|Update):\s*$/.test(before)) return plain("value", Object.values(ACTION_NAMES));
  if (/@relation\(([^)]*,)?\s*$/.test(before)) {
    return snippets("attribute", RELATION_ARGUMENTS).filter(({ label }) => !before.includes(`${label}:`));
  }
  if (before.endsWith("@default(")) {
    const values = target?.keyword === "enum" ? target.members.map(({ name }) => name) : (DEFAULTS.get(type) ?? []);
    return [...plain("value", values), ...snippets("value", ['dbgenerated("$0")'])];
  }
  if (/^\s*$/.test(before)) return typed.startsWith("@") ? snippets("attribute", BLOCK_ATTRIBUTES) : [];
  if (/^\s*[^\s@]+\s+$/.test(before)) {
    return [...plain("type", SCALARS), ...plain("model", [...models]), ...plain("enum", named("enum", "type"))];
  }
  if (!typed.startsWith("@")) return [];
  const used = new Set(before.match(/@\w+/g));
  return snippets("attribute", FIELD_ATTRIBUTES).filter(
    ({ label }) => !used.has(label) && (label === "@ignore" || models.has(type) === (label === "@relation")),
  );
}

/** What could be typed at a place in a Prisma schema. The line and the column count from 1. */
export function completePrisma(text: string, line: number, column: number): Completions {
  const lines = text.split("\n");
  const head = (lines[line - 1] ?? "").slice(0, column - 1);
  const typed = TYPED.exec(head)?.[0] ?? "";
  const before = head.slice(0, head.length - typed.length);
  const { blocks, current } = scan(lines, line - 1);
  const itemsHere = (): Completion[] => {
    if (/"|\/\//.test(before.replace(/"(?:[^"\\]|\\.)*"/g, ""))) return [];
    if (!current) return before.trim() === "" ? NEW_BLOCKS : [];
    if (current.keyword === "enum") {
      return typed.startsWith("@") ? snippets("attribute", [before.trim() ? '@map("$0")' : '@@map("$0")']) : [];
    }
    return ["model", "view", "type"].includes(current.keyword) ? inField(before, typed, blocks, current, text) : [];
  };
  return { items: itemsHere(), typed: typed.length };
}
