import type { languages } from "monaco-editor/editor";

type Grammar = languages.IMonarchLanguage;
type Rule = languages.IMonarchLanguageRule;

const COMMENTS: Rule[] = [
  [/\/\/.*$/, "comment"],
  [/\/\*/, "comment", "@comment"],
];
const IN_COMMENT: Rule[] = [
  [/\*\//, "comment", "@pop"],
  [/[^*]+|\*/, "comment"],
];
const VALUES: Rule[] = [
  [/"(?:[^"\\]|\\.)*"?/, "string"],
  [/-?\d+(?:\.\d+)?\b/, "number"],
  [/(?:true|false|null)\b/, "number"],
];
const PUNCTUATION: Rule = [/[{}()[\],:=?.<>-]/, "delimiter"];

const prisma: Grammar = {
  unicode: true,
  tokenizer: {
    root: [
      ...COMMENTS,
      [/^(\s*)(model|enum|view|type|datasource|generator)(\s+)([\p{L}\p{N}_]+)(?=\s*\{)/u, ["", "keyword", "", "name"]],
      [/^(\s*[\p{L}_][\p{L}\p{N}_]*\s+)([\p{L}_][\p{L}\p{N}_]*)/u, ["", "type"]],
      // Monarch reads a bare @ as its own syntax.
      [/[@]+[\w.]*/, "annotation"],
      ...VALUES,
      [/\w+(?=\s*:)/, "delimiter"],
      [/\w+(?=\()/, "predefined"],
      [/[\p{L}\p{N}_]+/u, ""],
      PUNCTUATION,
    ],
    comment: IN_COMMENT,
  },
};

const dbml: Grammar = {
  ignoreCase: true,
  tokenizer: {
    root: [
      ...COMMENTS,
      [/'''/, "string", "@longText"],
      [/^(Table|TableGroup|TablePartial|Enum|Project|Note)(\s+)([^{[]+)/, ["keyword", "", "name"]],
      [/^\s*(?:Ref\b|(?:indexes|checks|Note)(?=\s*[:{]))/, "keyword"],
      [/^(\s+(?:\w+|"[^"]*")\s+)([\w.]+|"[^"]*")/, ["", "type"]],
      [/\[(?!\])/, "delimiter", "@settings"],
      [/"[^"]*"|\w+/, ""],
      { include: "@literals" },
    ],
    settings: [
      [/\]/, "delimiter", "@pop"],
      [/'''/, "string", "@longText"],
      { include: "@literals" },
      [/\w+/, "annotation"],
    ],
    literals: [
      [/'(?:[^'\\]|\\.)*'?/, "string"],
      [/`[^`]*`?/, "predefined"],
      [/#\w+/, "number"],
      ...VALUES,
      PUNCTUATION,
    ],
    longText: [
      [/'''/, "string", "@pop"],
      [/\\.|./, "string"],
    ],
    comment: IN_COMMENT,
  },
};

const apsorc: Grammar = {
  tokenizer: {
    root: [...COMMENTS, [/"(?:[^"\\]|\\.)*"(?=\s*:)/, "keyword"], ...VALUES, PUNCTUATION],
    comment: IN_COMMENT,
  },
};

/** The languages that Monaco does not bring. */
export const GRAMMARS = { prisma, dbml, apsorc };

export const C_LIKE: languages.LanguageConfiguration = {
  comments: { lineComment: "//", blockComment: ["/*", "*/"] },
  brackets: [
    ["{", "}"],
    ["[", "]"],
    ["(", ")"],
  ],
  autoClosingPairs: [
    { open: "{", close: "}" },
    { open: "[", close: "]" },
    { open: "(", close: ")" },
    { open: '"', close: '"', notIn: ["string", "comment"] },
  ],
};
