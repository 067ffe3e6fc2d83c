import { toJsxRuntime } from "hast-util-to-jsx-runtime";
import type { LanguageFn } from "highlight.js";
import csharp from "highlight.js/lib/languages/csharp";
import go from "highlight.js/lib/languages/go";
import json from "highlight.js/lib/languages/json";
import kotlin from "highlight.js/lib/languages/kotlin";
import markdown from "highlight.js/lib/languages/markdown";
import php from "highlight.js/lib/languages/php";
import python from "highlight.js/lib/languages/python";
import ruby from "highlight.js/lib/languages/ruby";
import rust from "highlight.js/lib/languages/rust";
import scala from "highlight.js/lib/languages/scala";
import sql from "highlight.js/lib/languages/sql";
import swift from "highlight.js/lib/languages/swift";
import typescript from "highlight.js/lib/languages/typescript";
import { createLowlight } from "lowlight";
import type { ReactNode } from "react";
import { Fragment, jsx, jsxs } from "react/jsx-runtime";

/** Beyond this, colouring would hold the page up. */
const MOST_CHARACTERS = 300_000;

const prisma: LanguageFn = ({ C_LINE_COMMENT_MODE, C_BLOCK_COMMENT_MODE, QUOTE_STRING_MODE }) => ({
  contains: [
    C_LINE_COMMENT_MODE,
    C_BLOCK_COMMENT_MODE,
    QUOTE_STRING_MODE,
    { scope: "keyword", match: /^(model|enum|view|type|datasource|generator)\b/ },
    { scope: "meta", match: /@@?[\w.]+/ },
    { match: [/^ +\w+ +/, /[A-Za-z]\w*/], scope: { 2: "type" } },
  ],
});

const lowlight = createLowlight({
  csharp,
  go,
  json,
  kotlin,
  markdown,
  php,
  prisma,
  python,
  ruby,
  rust,
  scala,
  sql,
  swift,
  typescript,
});
lowlight.registerAlias({ json: "apsorc", typescript: "js" });

/** `language` is a file name's ending. Text in one that is not known comes back plain. */
export function highlight(language: string, text: string): ReactNode {
  if (text.length > MOST_CHARACTERS || !lowlight.registered(language)) return text;
  return toJsxRuntime(lowlight.highlight(language, text), { Fragment, jsx, jsxs }) as ReactNode;
}
