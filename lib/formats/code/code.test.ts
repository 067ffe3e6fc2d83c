import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { camel, constant, kebab, pascal, snake } from "./cases";
import { csharp } from "./csharp";
import { go } from "./go";
import { javascript, propertyKey } from "./javascript";
import { kotlin } from "./kotlin";
import type { Language } from "./language";
import { php } from "./php";
import { python } from "./python";
import { ruby, rubyHeredoc } from "./ruby";
import { rust } from "./rust";
import { scala } from "./scala";
import { swift } from "./swift";
import { HOSTILE_NAMES, HOSTILE_TEXTS } from "./testing/hostile-text";
import { syntaxErrors, syntaxTree, type Grammar } from "./testing/syntax";

type Declare = (name: string, value: string) => string;

const LANGUAGES: [Grammar, Language, Declare, head?: string][] = [
  ["python", python, (name, value) => `${name} = ${value}`],
  ["ruby", ruby, (name, value) => `${name} = ${value}`],
  ["php", php, (name, value) => `const ${name} = ${value};`, "<?php"],
  ["go", go, (name, value) => `var ${name} = ${value}`, "package p"],
  ["rust", rust, (name, value) => `const ${name}: &str = ${value};`],
  ["c_sharp", csharp, (name, value) => `string ${name} = ${value};`],
  ["kotlin", kotlin, (name, value) => `val ${name} = ${value}`],
  ["swift", swift, (name, value) => `let ${name} = ${value}`],
  ["scala", scala, (name, value) => `val ${name}: String = ${value}`],
];

describe.each(LANGUAGES)("%s", (grammar, language, declare, head = "") => {
  test.each(HOSTILE_TEXTS)("keeps %j inside its literals and comments", async (text) => {
    const doc = grammar === "python" ? [] : language.doc(text);
    const declarations = [declare("a", language.string(text)), declare("b", language.multiline(text))];
    const source = [head, ...language.comment(text), ...doc, ...declarations, ""].join("\n");
    expect(await syntaxErrors(grammar, source)).toEqual([]);
    const tree = await syntaxTree(grammar, source);
    const code = tree.namedChildren.filter((node) => !/comment|php_tag|package/.test(node!.type));
    expect(code.map((node) => source.slice(node!.startIndex, node!.endIndex).trim())).toEqual(declarations);
    expect(tree.toString()).not.toMatch(/interpolation|interpolated_identifier|variable_name/);
  });

  test("makes an identifier of any name", async () => {
    const declarations = HOSTILE_NAMES.map((name) => declare(language.identifier(name), language.string("")));
    expect(await syntaxErrors(grammar, [head, ...declarations, ""].join("\n"))).toEqual([]);
  });
});

test.each(HOSTILE_TEXTS)("JavaScript reads %j back", (text) => {
  const comments = [...javascript.comment(text), ...javascript.doc(text)].join("\n");
  const values = `[${javascript.string(text)}, ${javascript.multiline(text)}]`;
  expect(runInNewContext(`${comments}\n${values}`)).toEqual([text, text]);
});

test.each(HOSTILE_NAMES)("JavaScript declares %j and keeps it as a key", (name) => {
  const identifier = javascript.identifier(name);
  const source = `"use strict"; const ${identifier} = { ${propertyKey(name)}: 1 }; Object.keys(${identifier})`;
  expect(runInNewContext(source)).toEqual([name]);
});

test("a heredoc's marker is not in its text", () => {
  expect(rubyHeredoc("a #{b}\nSQL", "  ")).toBe("<<~'SQL_'\n    a #{b}\n    SQL\n  SQL_");
  expect(php.multiline("a $b\nSQL")).toBe("<<<'SQL_'\n    a $b\n    SQL\n    SQL_");
});

test("names change case by their words", () => {
  expect([
    pascal("order_items"),
    camel("HTTPStatus"),
    snake("userIDs"),
    kebab("Line2Total"),
    constant("in-stock"),
  ]).toEqual(["OrderItems", "httpStatus", "user_ids", "line2-total", "IN_STOCK"]);
  expect([camel("किताब"), pascal("address_2"), snake("$")]).toEqual(["किताब", "Address2", "unnamed"]);
});
