import { is, isName, tokenize } from "@/lib/dialects/postgresql/lexer";
import { DEFAULT_NAMESPACE, quoteName } from "@/lib/dialects/postgresql/quoting";

/** A dump of one schema, as it would be if that were the default one. Routines' bodies stay as they were written. */
export function renamedToPublic(sql: string, schema: string): string {
  const prefix = `${quoteName(schema)}.`;
  const text = sql.replace(`CREATE SCHEMA ${quoteName(schema)};`, "");
  const tokens = tokenize(text);
  const parts: string[] = [];
  let done = 0;
  tokens.forEach((token, at) => {
    const [previous, next] = [tokens[at - 1], tokens[at + 1]];
    const isQualifier = isName(token) && token.value === schema && (is(next, ".") || is(previous, "schema"));
    const isRegclass = token.kind === "string" && token.value.startsWith(prefix) && is(tokens[at + 2], "regclass");
    if (isQualifier ? is(previous, ".") : !isRegclass) return;
    const written = text.slice(token.start, token.end);
    parts.push(
      text.slice(done, token.start),
      isQualifier ? DEFAULT_NAMESPACE : written.replace(prefix, `${DEFAULT_NAMESPACE}.`),
    );
    done = token.end;
  });
  return parts.join("") + text.slice(done);
}
