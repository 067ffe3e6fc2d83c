// The server keeps the body of a routine or an event as it was typed, and writes its head anew.
import { tokensOf } from "@/lib/dialects/ddl/text/lexer";
import { closingAt, textOf, wordSet, type Token } from "@/lib/dialects/ddl/text/token";
import type { Dialect } from "@/lib/dialects/dialect";
import type { Fact } from "./drift";
import { hasSameTokens } from "./same-tokens";

const TYPE_WORDS = wordSet("UNSIGNED ZEROFILL PRECISION VARYING");
const TRAIT_WORDS = wordSet(
  "NOT DETERMINISTIC LANGUAGE SQL CONTAINS NO READS MODIFIES DATA SECURITY DEFINER INVOKER COMMENT",
);
const TRAITS = [/(?<!NOT )DETERMINISTIC/, /NO SQL/, /READS SQL/, /MODIFIES SQL/, /SECURITY INVOKER/];

/** The type after `RETURNS` without its character set, and what follows it. */
function splitResult(tokens: Token[], dialect: Dialect): [string, Token[]] {
  if (tokens[0]?.key !== "RETURNS") return ["", tokens];
  let end = tokens[2]?.key === "(" ? closingAt(tokens, 2) + 1 : 2;
  while (TYPE_WORDS.has(tokens[end]?.key ?? "")) end++;
  const text = textOf(tokens.slice(1, end));
  while (["CHARSET", "CHARACTER", "COLLATE"].includes(tokens[end]?.key ?? ""))
    end += tokens[end + 1]?.key === "SET" ? 3 : 2;
  const type = dialect.parseType(text);
  const name = type.ok ? dialect.formatType(type.value) : text;
  return [dialect.id === "mariadb" && /^json$/i.test(name) ? "longtext" : name, tokens.slice(end)];
}

function plainRoutine(tokens: Token[], dialect: Dialect): string {
  const end =
    closingAt(
      tokens,
      tokens.findIndex(({ key }) => key === "("),
    ) + 1;
  const [result, rest] = splitResult(tokens.slice(end), dialect);
  const body = rest.findIndex(({ kind, key }) => kind !== "string" && !TRAIT_WORDS.has(key));
  const head = rest.slice(0, body);
  const words = head.map(({ key }) => key).join(" ");
  const comment = head.find(({ kind }) => kind === "string")?.raw ?? "";
  const traits = TRAITS.map((trait) => trait.test(words)).join(" ");
  return `${textOf(tokens.slice(0, end))} ${result} ${traits} ${comment} ${textOf(rest.slice(body))}`;
}

/** An event starts when it is made, unless it says otherwise, so that moment is not compared. */
function plainEvent(tokens: Token[]): string {
  const body = tokens.findIndex(({ key }) => key === "DO");
  const head = tokens
    .slice(0, body)
    .map(({ key, raw }) => key || raw)
    .join(" ");
  const schedule = head.replace(
    / STARTS .*?(?= ENDS| ON COMPLETION| ENABLE| DISABLE| COMMENT|$)| ON COMPLETION NOT PRESERVE| ENABLE/g,
    "",
  );
  return `${schedule} ${textOf(tokens.slice(body))}`;
}

export function isSameProgram({ property, design = "", database = "" }: Fact, dialect: Dialect): boolean {
  const plain = (sql: string): string => {
    const tokens = tokensOf(sql, dialect.id);
    const kind = tokens[1]?.key;
    return kind === "EVENT"
      ? plainEvent(tokens)
      : kind === "FUNCTION" || kind === "PROCEDURE"
        ? plainRoutine(tokens, dialect)
        : sql;
  };
  return hasSameTokens({ property, design: plain(design), database: plain(database) }, dialect.id);
}
