import { readFileSync } from "node:fs";
import { convertDialect } from "@/lib/dialects/convert";
import { quoteName, quoteText } from "@/lib/dialects/postgresql/quoting";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { findFormat } from "../../registry";
import { read } from "../../testing/reading";

export async function designOf(sql: string, dialect: DialectId = "postgresql"): Promise<Design> {
  return (await read("schema.sql", sql, { dialect })).design;
}

export async function library(dialect: DialectId = "postgresql"): Promise<Design> {
  const design = await designOf(readFileSync(new URL("../fixtures/library.sql", import.meta.url), "utf8"));
  return convertDialect(design, dialect).design;
}

/** Ends a literal or a comment, or starts an interpolation or a bound parameter, in some language or tool. */
export const HOSTILE_TEXT = `it's "a" \`b\` \\ \${c} #{d} \\(e) */ /* """ ?> <f> 100% :g ; $1,\nnext 注文`;

/**
 * Keywords, names that are no identifiers, and names that collide once their case is changed.
 * Most tools cannot put every name into their SQL, so a test that runs one asks for names that are `quotable`.
 */
export function hostile(names: "any" | "quotable" = "any"): Promise<Design> {
  const text = quoteText(HOSTILE_TEXT);
  const value = quoteText(HOSTILE_TEXT.slice(0, 50));
  const [mark, proto] = names === "any" ? [HOSTILE_TEXT.slice(0, 40), "__proto__"] : ["a-b */ #{c}", "__other__"];
  const [table, column] = [quoteName(`odd ${mark}`), quoteName(`${mark} end`)];
  return designOf(`
    CREATE TYPE "type" AS ENUM ('class', 'Class', '1st', '', 'name', '注文', ${value});
    CREATE TABLE "class" (
      id serial PRIMARY KEY, "class" text, "self" text, "type" "type" NOT NULL DEFAULT ${value}, "2fa" boolean,
      user_name text, "userName" text, "user name" text, ${proto} text, "constructor" text, metadata text,
      "save" text, "pk" text, "table" text, "description" text, models text, sa text, "+" text, "имя" text,
      note text DEFAULT ${text} CHECK (note <> ${text} OR "2fa"), ${column} integer
    );
    COMMENT ON TABLE "class" IS ${text};
    COMMENT ON COLUMN "class".note IS ${text};
    COMMENT ON TYPE "type" IS ${text};
    CREATE INDEX "1 index" ON "class" (${column}) WHERE note <> ${text};
    CREATE TABLE classes (id serial PRIMARY KEY, "class" integer REFERENCES "class", class_id integer REFERENCES "class");
    CREATE TABLE "注文" ("番号" serial PRIMARY KEY, "注文" integer REFERENCES "注文");
    CREATE TABLE ${table} (id integer PRIMARY KEY REFERENCES classes, "import" integer REFERENCES "注文");
    CREATE TABLE "date" (id serial PRIMARY KEY, "date" date);
    CREATE TABLE "index" (id serial PRIMARY KEY);
    CREATE TABLE "string" (id serial PRIMARY KEY);
    CREATE TABLE "model" (id serial PRIMARY KEY, index_id integer REFERENCES "index");
    CREATE TABLE "3d" (line text, level integer);`);
}

export function write(target: string, design: Design): Promise<Writing> {
  return findFormat(target)!.write!(design, {});
}

/** All of a target's files as one text. */
export async function written(target: string, design: Design): Promise<string> {
  return (await write(target, design)).files.map(({ text }) => text).join("\n");
}
