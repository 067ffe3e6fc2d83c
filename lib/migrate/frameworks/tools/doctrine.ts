import { isMysql } from "@/lib/dialects/ddl/engine";
import { php } from "@/lib/formats/code/php";
import { pathWord } from "../folder";
import { stampsAfter, TIMESTAMP, versionsIn } from "../numbering";
import { respell, respellSymbols } from "../respell";
import { blockLines, type Call, headerLines, type Line, literal, sourceText, titleOf } from "../source-file";
import { frameworkOf, type Job, type Unit, warning } from "../tool";
import { blocksOf } from "../tool-sql";
import type { Direction } from "../transactions";

const NAMESPACE = /^namespace ([\w\\]+);/m;
const PLACEHOLDER = /\?|(?<!:):\w/;
const MISREAD = /\\|(?<!\w)\$\w*\$/;

const namespaceOf = ({ facts }: Job): string => /^[\w\\]+$/.exec(facts.namespace ?? "")?.[0] ?? "DoctrineMigrations";

/**
 * PDO searches what `addSql` is given for placeholders, and loses track of PostgreSQL's quotes at a backslash or in a
 * dollar-quoted body. So such quotes are spelled otherwise, and what stands outside quotes is escaped.
 */
function withoutPlaceholders(sql: string): string {
  if (!PLACEHOLDER.test(sql)) return sql;
  const plain = respell("postgresql", sql, MISREAD);
  return respellSymbols(plain, (symbol) => (symbol === ":" ? ": " : symbol.replaceAll("?", "??")));
}

function text(unit: Unit): string {
  const { dialect } = unit.migration;
  const addSql: Call = (sql) => (indent) =>
    `$this->addSql(${literal(php, dialect === "postgresql" ? withoutPlaceholders(sql) : sql, indent)});`;
  const method = (signature: string, body: Line[], comments: string[] = []): Line[] => [
    ...comments,
    `public function ${signature}`,
    "{",
    body,
    "}",
  ];
  const change = (direction: Direction): Line[] =>
    method(
      `${direction}(Schema $schema): void`,
      blockLines(blocksOf(unit, direction, unit.handling === "tool"), php, addSql),
      headerLines(unit, direction, php),
    );
  // MySQL ends the transaction at the first statement, and PDO then refuses to commit.
  const isTransactional = unit.handling === "tool" && !isMysql(dialect);
  const members = [
    ...method("getDescription(): string", [`return ${php.string(titleOf(unit))};`]),
    ...(isTransactional ? [] : ["", ...method("isTransactional(): bool", ["return false;"])]),
    "",
    ...change("up"),
    "",
    ...change("down"),
  ];
  return sourceText(
    [
      "<?php",
      "",
      "declare(strict_types=1);",
      "",
      `namespace ${namespaceOf(unit)};`,
      "",
      "use Doctrine\\DBAL\\Schema\\Schema;",
      "use Doctrine\\Migrations\\AbstractMigration;",
      "",
      `final class Version${unit.version} extends AbstractMigration`,
      "{",
      members,
      "}",
    ],
    "    ",
  );
}

const command = (unit: Unit, direction: Direction): string =>
  `php bin/console doctrine:migrations:execute ${pathWord(`${namespaceOf(unit)}\\Version${unit.version}`)} --${direction} --no-interaction`;

export const doctrineFramework = frameworkOf("doctrine", {
  survey: ({ files }) => ({ namespace: files.flatMap(({ text }) => NAMESPACE.exec(text)?.[1] ?? []).at(-1) }),
  versions: (job) => stampsAfter(versionsIn(job.entries, /(?:^|\/)Version(\d{14})\w*\.php$/), TIMESTAMP, job),
  path: ({ version }) => `Version${version}.php`,
  text,
  apply: (units) => units.map((unit) => command(unit, "up")),
  revert: (unit) => [command(unit, "down")],
  notes: { apply: "Without Symfony, the command is vendor/bin/doctrine-migrations execute." },
  review: (units) =>
    units.length > 1 || units.some(({ handling }) => handling !== "tool")
      ? [warning("This migration cannot share a transaction with others, so keep Doctrine's all_or_nothing off.")]
      : [],
});
