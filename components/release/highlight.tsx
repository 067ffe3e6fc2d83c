import { toJsxRuntime } from "hast-util-to-jsx-runtime";
import type { LanguageFn } from "highlight.js";
import json from "highlight.js/lib/languages/json";
import markdown from "highlight.js/lib/languages/markdown";
import sql from "highlight.js/lib/languages/sql";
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

const lowlight = createLowlight({ json, markdown, prisma, sql });
lowlight.registerAlias({ json: "apsorc" });

/** `language` is a file name's ending. Text in one that is not known comes back plain. */
export function highlight(language: string, text: string): ReactNode {
  if (text.length > MOST_CHARACTERS || !lowlight.registered(language)) return text;
  return toJsxRuntime(lowlight.highlight(language, text), { Fragment, jsx, jsxs }) as ReactNode;
}
