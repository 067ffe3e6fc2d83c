import type { DialectId } from "@/lib/schema/kinds";
import type { SqlReference, SqlText } from "@/lib/schema/model";
import { tokensOf } from "../../ddl/text/lexer";
import type { Token } from "../../ddl/text/token";
import { tokenize } from "../../postgresql/lexer";

export type SourceToken = Token & { reference?: SqlReference };

function postgresTokens(text: string): Token[] {
  return tokenize(text).map(({ kind, value, start, end }) => {
    const raw = text.slice(start, end);
    // Escape strings and bit strings mean something other than their text.
    const isOdd = kind === "unclosed" || (kind === "string" && /^([xb]'|e'.*\\)/is.test(raw));
    const key = kind === "word" || kind === "symbol" ? value.toUpperCase() : "";
    return { kind: isOdd ? "invalid" : kind, raw, value, key, before: " ", start };
  });
}

/** Each reference is one token. */
export function sourceTokensOf(sql: SqlText, dialect: DialectId): SourceToken[] {
  return sql.flatMap((part): SourceToken[] => {
    if (typeof part === "string") return dialect === "postgresql" ? postgresTokens(part) : tokensOf(part, dialect);
    return [{ kind: "variable", raw: `a ${part.kind}`, value: "", key: "", before: " ", start: 0, reference: part }];
  });
}
