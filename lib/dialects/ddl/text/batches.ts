import { Lexer } from "./lexer";
import { hold, type Statement } from "./statements";
import { depthChange, wordSet, type Token } from "./token";

const STARTERS = wordSet(`CREATE ALTER DROP INSERT UPDATE DELETE MERGE TRUNCATE BULK SELECT EXEC EXECUTE IF ELSE WHILE
  BEGIN END PRINT SET USE DECLARE GRANT DENY REVOKE RAISERROR THROW RETURN COMMIT ROLLBACK DBCC WAITFOR BACKUP RESTORE
  CHECKPOINT RECONFIGURE OPEN CLOSE FETCH DEALLOCATE ENABLE DISABLE`);
const MODULES = wordSet("VIEW PROC PROCEDURE FUNCTION TRIGGER");
const OBJECTS = wordSet(`TABLE INDEX VIEW PROC PROCEDURE FUNCTION TRIGGER DATABASE SCHEMA TYPE SEQUENCE SYNONYM USER
  ROLE LOGIN XML FULLTEXT PARTITION STATISTICS AUTHORIZATION SECURITY SERVER ASSEMBLY DEFAULT RULE EXTERNAL`);
const PERMISSIONS = wordSet("GRANT DENY REVOKE");
const TRANSACTIONS = wordSet("TRAN TRANSACTION DISTRIBUTED");
const BATCH_END = /^\s*\d*\s*;?\s*(--.*)?$/;

/** The script's tokens, with nothing in place of each `GO`, and sqlcmd's variables filled in. */
function* batchTokens(text: string): Generator<Token | undefined, void> {
  const lexer = new Lexer(text, "sqlserver");
  const variables = new Map<string, string>();
  let first = true;
  for (let token = lexer.next(); token; token = lexer.next(), first = false) {
    const startsLine = first || token.before.includes("\n");
    if (startsLine && token.key === "GO" && BATCH_END.test(lexer.peekLine())) {
      lexer.skipLine();
      yield undefined;
    } else if (startsLine && token.key === ":" && !/^r\s/i.test(lexer.peekLine())) {
      const [, name, value = ""] = /^setvar\s+(\w+)\s+"?([^"]*)/i.exec(lexer.peekLine()) ?? [];
      if (name) variables.set(name.toUpperCase(), value.trim());
      lexer.skipLine();
    } else if (variables.size && token.raw.includes("$(")) {
      const fill = (part: string): string =>
        part.replace(/\$\((\w+)\)/g, (whole, name: string) => variables.get(name.toUpperCase()) ?? whole);
      yield { ...token, raw: fill(token.raw), value: fill(token.value) };
    } else yield token;
  }
}

/** A view, routine or trigger takes the rest of its batch. */
function isModule(tokens: readonly Token[]): boolean {
  const [verb, second, , fourth] = tokens;
  const object = second?.key === "OR" ? fourth : second;
  return (verb?.key === "CREATE" || verb?.key === "ALTER") && MODULES.has(object?.key ?? "");
}

/** Semicolons are optional in T-SQL: a statement ends where a word that can only begin one stands. */
function startsStatement(tokens: readonly Token[], { key }: Token, next: string): boolean {
  if (!STARTERS.has(key)) return false;
  const verb = tokens[0]?.key ?? "";
  const last = tokens.at(-1)?.key ?? "";
  if (last === ".") return false;
  if (PERMISSIONS.has(verb))
    return last !== "WITH" && tokens.slice(-40).some((t) => t.key === "TO" || t.key === "FROM");
  switch (key) {
    case "ALTER":
    case "DROP":
      return last !== "OR" && OBJECTS.has(next);
    case "IF":
      return !(next === "EXISTS" && (OBJECTS.has(last) || last === "COLUMN" || last === "CONSTRAINT"));
    case "UPDATE":
    case "DELETE":
      return last !== "ON";
    case "SET":
      return verb !== "UPDATE" && last !== "DELETE" && last !== "UPDATE" && next !== "(";
    case "ENABLE":
    case "DISABLE":
      return verb !== "ALTER" && next === "TRIGGER";
    case "INSERT":
      return last !== "BULK";
    default:
      return true;
  }
}

/** Where the script stands among its `IF`s and blocks. */
class Flow {
  private readonly blocks: { guarded: boolean; catching: boolean }[] = [];
  private afterCondition = false;

  /** Takes in the word if it only steers, and says how many words it took. */
  steer(key: string, next: string): number {
    const outer = this.blocks.at(-1);
    if (key === "ELSE") this.afterCondition = true;
    else if (key === "END") this.blocks.pop();
    else if (key === "BEGIN" && !TRANSACTIONS.has(next)) {
      const guarded = this.afterCondition || next === "TRY" || !!outer?.guarded;
      this.blocks.push({ guarded, catching: next === "CATCH" || !!outer?.catching });
      this.afterCondition = false;
    } else return 0;
    return next === "TRY" || next === "CATCH" ? 2 : 1;
  }

  *run(tokens: Token[]): Generator<Statement> {
    if (!tokens.length) return;
    const block = this.blocks.at(-1);
    const guarded = this.afterCondition || !!block?.guarded;
    this.afterCondition = tokens[0]?.key === "IF" || tokens[0]?.key === "WHILE";
    if (!this.afterCondition && !block?.catching) yield { tokens, guarded };
  }
}

/** Splits a T-SQL script into statements, and marks those that run only on a condition. */
export function* batchStatementsOf(text: string): Generator<Statement> {
  const stream = batchTokens(text);
  let flow = new Flow();
  let tokens: Token[] = [];
  let depth = 0;
  let cases = 0;
  function* finish(): Generator<Statement> {
    yield* flow.run(tokens);
    tokens = [];
    depth = cases = 0;
  }
  for (let ahead = stream.next(); !ahead.done;) {
    const token = ahead.value;
    ahead = stream.next();
    if (!token) {
      yield* finish();
      flow = new Flow();
      continue;
    }
    const { key } = token;
    const next = ahead.value?.key ?? "";
    const inModule = isModule(tokens);
    const isView = inModule && (tokens[1]?.key === "VIEW" || tokens[3]?.key === "VIEW");
    if (key === ";" && (!inModule || isView)) {
      yield* finish();
      continue;
    }
    // CREATE is reserved, so it also ends a statement whose bracket was left open, or a module that lacks its GO.
    const ends = inModule
      ? key === "CREATE" && (isView || MODULES.has(next) || next === "OR")
      : (key === "CREATE" || (depth <= 0 && cases === 0)) && startsStatement(tokens, token, next);
    if (ends) yield* finish();
    const steered = tokens.length ? 0 : flow.steer(key, next);
    if (steered === 2) ahead = stream.next();
    if (steered) continue;
    depth += depthChange(token);
    if (key === "CASE") cases++;
    else if (key === "END" && cases > 0) cases--;
    hold(tokens, token);
  }
  yield* finish();
}
