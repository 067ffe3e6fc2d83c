// The tools that cannot be installed. Each stand-in reads a file by its tool's rules, and sends the SQL as the tool would.
import { existsSync } from "node:fs";
import path from "node:path";
import type { Node } from "web-tree-sitter";
import { tokensOf } from "@/lib/dialects/ddl/text/lexer";
import { tokenize } from "@/lib/dialects/postgresql/lexer";
import { type Grammar, syntaxErrors, syntaxTree } from "@/lib/formats/code/testing/syntax";
import type { Direction } from "../transactions";
import { driver } from "./other-tools";
import { filesIn, inSession, type Project, readIn, type Runner, runIn } from "./runner";
import { FOLDER } from "./stories";

/** What is sent for one file, piece by piece. */
type Reader = (project: Project, file: string, direction: Direction) => string[] | Promise<string[]>;

const wrapped = (isWrapped: boolean, pieces: string[]): string[] =>
  isWrapped ? ["BEGIN", ...pieces, "COMMIT"] : pieces;
const readIfThere = (project: Project, file: string): string =>
  existsSync(path.join(project.root, file)) ? readIn(project, file) : "";

function standIn(
  ups: RegExp,
  run: (project: Project, files: string[], direction: Direction) => Promise<unknown>,
  downOf = (up: string) => up,
): Runner {
  const applied = new WeakMap<Project, string[]>();
  return {
    apply: (project) => {
      const all = filesIn(project, ups).map((name) => `${FOLDER}/${name}`);
      const pending = all.filter((file) => !applied.get(project)?.includes(file));
      applied.set(project, all);
      return run(project, pending, "up");
    },
    revert: (project, operations) => run(project, operations.flatMap((it) => it.ups.toReversed()).map(downOf), "down"),
  };
}

const sending =
  (read: Reader) =>
  (project: Project, files: string[], direction: Direction): Promise<void> =>
    inSession(project.database, async ({ send }) => {
      for (const file of files) for (const piece of await read(project, file, direction)) await send(piece);
    });

/** At each semicolon outside quotes and outside the `BEGIN` and `END` of a trigger, or at MySQL's own delimiter. */
function splitAsFlyway({ database: { dialect } }: Project, text: string): string[] {
  if (dialect === "mariadb") {
    const sections = text.split(/^DELIMITER ;;\n([^]*?) ;;\nDELIMITER ;$/m);
    return sections.flatMap((section, at) => (at % 2 ? section : splitAt(section, tokensOf(section, dialect), false)));
  }
  return splitAt(text, dialect === "sqlite" ? tokensOf(text, dialect) : tokenize(text), dialect === "sqlite");
}

function splitAt(text: string, tokens: { kind: string; value: string; start: number }[], hasBlocks: boolean): string[] {
  let [depth, from] = [0, 0];
  return tokens.flatMap(({ kind, value, start }) => {
    if (hasBlocks && kind === "word") depth += Number(/^(BEGIN|CASE)$/.test(value)) - Number(value === "END");
    return kind === "symbol" && value === ";" && depth === 0 ? text.slice(from, (from = start + 1)) : [];
  });
}

const flyway: Reader = (project, file) => {
  const [text, settings] = [readIn(project, file), readIfThere(project, `${file}.conf`)];
  if (text.includes("${") && !settings.includes("placeholderReplacement=false"))
    throw new Error("No value for a placeholder.");
  return wrapped(!settings.includes("executeInTransaction=false"), splitAsFlyway(project, text));
};

const goose: Reader = (project, file, direction) => {
  const statements = { Up: [] as string[], Down: [] as string[] };
  let [section, held, isBlock, isWrapped] = [statements.Up, "", false, true];
  for (const line of readIn(project, file).split(/\r?\n/)) {
    const annotation = /^\s*--.*\+goose\s*(.*)/.exec(line)?.[1];
    if (annotation === "Up" || annotation === "Down") section = statements[annotation];
    else if (annotation === "NO TRANSACTION") isWrapped = false;
    else if (annotation?.startsWith("Statement")) isBlock = annotation === "StatementBegin";
    else if (annotation !== undefined) throw new Error(`Unknown annotation: ${line}`);
    else if (held || !/^\s*(--|$)/.test(line)) held += `${line}\n`;
    if (held && !isBlock && (annotation === "StatementEnd" || /;\s*$/.test(line.replace(/(^|\s)--.*/, "")))) {
      section.push(held);
      held = "";
    }
  }
  return wrapped(isWrapped, statements[direction === "up" ? "Up" : "Down"]);
};

const golangMigrate: Reader = (project, file) => {
  const text = readIn(project, file);
  // The commands for a file with this pragma turn the driver's transaction off.
  return wrapped(project.database.dialect === "sqlite" && !text.includes("PRAGMA foreign_keys"), [text]);
};

const sqlx: Reader = (project, file) => {
  const text = readIn(project, file);
  return wrapped(!text.startsWith("-- no-transaction"), [text]);
};

const diesel: Reader = (project, file) => {
  const settings = readIfThere(project, `${path.dirname(file)}/metadata.toml`);
  return wrapped(!settings.includes("run_in_transaction = false"), [readIn(project, file)]);
};

/** The source of each call to this function, in the first or the second of the file's two methods. */
async function callsIn(grammar: Grammar, text: string, callee: string, direction: Direction): Promise<string[]> {
  const faults = await syntaxErrors(grammar, text);
  if (faults.length > 0) throw new Error(faults.join("\n"));
  const below = (node: Node, ...types: string[]): Node[] =>
    node.descendantsOfType(types).flatMap((found) => found ?? []);
  const [up, down] = below(await syntaxTree(grammar, text), "method_declaration", "function_declaration");
  return below((direction === "up" ? up : down)!, "invocation_expression", "call_expression")
    .map(({ startIndex, endIndex }) => text.slice(startIndex, endIndex))
    .map((call) => call.replace(`${callee}(`, "").slice(0, -1));
}

const plainValue = (literal: string): string =>
  JSON.parse(literal.replace(/\\(.)/g, (escape, letter) => (letter === "$" ? "$" : escape)));

/** All pending migrations share a transaction in EF Core 9, so the stand-in commits only where it is told to. */
const efcore = (project: Project, files: string[], direction: Direction): Promise<void> =>
  inSession(project.database, async ({ send }) => {
    let isOpen = false;
    for (const file of files) {
      for (const call of await callsIn("c_sharp", readIn(project, file), "migrationBuilder.Sql", direction)) {
        const literal = call.replace(/, suppressTransaction: true$/, "");
        if (isOpen !== (literal === call)) await send((isOpen = !isOpen) ? "BEGIN" : "COMMIT");
        await send(literal.startsWith("@") ? literal.slice(2, -1).replaceAll('""', '"') : plainValue(literal));
      }
    }
    if (isOpen) await send("COMMIT");
  });

const room: Reader = async (project, file, direction) => {
  const literals = await callsIn("kotlin", readIn(project, file), "db.execSQL", direction);
  const valueOf = (literal: string): string =>
    literal.startsWith('"""') ? literal.slice(3, -3).replace(/\$\{'(.)'\}/g, "$1") : plainValue(literal);
  return ["PRAGMA foreign_keys = OFF", ...wrapped(true, literals.map(valueOf))];
};

const toDown = (up: string): string => up.replace(/(up|migration)\.sql$/, "down.sql");

export const STAND_INS: Record<string, Runner> = {
  prisma: standIn(
    /migration\.sql$/,
    sending((project, file) => [readIn(project, file)]),
    toDown,
  ),
  doctrine: standIn(/\.php$/, (project, files, direction) =>
    runIn(project, "php", driver("doctrine.php"), direction, ...files),
  ),
  flyway: standIn(/^V.*\.sql$/, sending(flyway), (up) => up.replace("/V", "/U")),
  "golang-migrate": standIn(/\.up\.sql$/, sending(golangMigrate), toDown),
  goose: standIn(/\.sql$/, sending(goose)),
  sqlx: standIn(/\.up\.sql$/, sending(sqlx), toDown),
  diesel: standIn(/up\.sql$/, sending(diesel), toDown),
  efcore: standIn(/\.cs$/, efcore),
  room: standIn(/\.kt$/, sending(room)),
};
