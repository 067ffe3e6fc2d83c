// For each engine, schemas that follow one another, with whatever a tool is known to trip over.
import { findDialect } from "@/lib/dialects/registry";
import { emptyDesign } from "@/lib/schema/create";
import type { DialectId } from "@/lib/schema/kinds";
import { matchByName } from "@/lib/schema/match";
import type { Design } from "@/lib/schema/model";
import type { TextFile } from "@/lib/schema/outcome";
import { readScript } from "../../by-engine/testing/plans";
import type { Migration } from "../../migration";
import { reviewMigration, writeMigration, type WrittenMigration } from "../../operate/guide";
import { planMigration } from "../../plan";
import { continuing } from "../../stack/continue";
import { readFolder } from "../../stack/folders";
import { valueOf } from "../../testing/plans";
import type { Framework } from "../framework";

const PLACEHOLDERS = "? \\? ?? :name \\:x 100% %s %(x)s $1 $$ ${HOME} {x} {0} #{x}";
const CLOSERS = `it's "q" \`b\` \\ """ */ /* ?> -- ; 注文`;
const LINES = "\nSQL\n  indented;\n\nGO\n";
const DIRECTIVES = "--changeset a:b\n--rollback x changeSetId:1\n-- +goose Down\r\n--> statement-breakpoint\nend";

export interface Story {
  /** Each is migrated to from the one before. The second drops text that its down has to bring back. */
  schemas: { sql: string; online?: boolean }[];
  /** For the first schema. */
  rows: string;
  /** Gives 2 in every schema. */
  survivors: string;
}

function postgresql(): Story {
  const { quoteName, quoteText } = findDialect("postgresql")!;
  const text = quoteText(`${PLACEHOLDERS} ${CLOSERS}${LINES}${DIRECTIVES}`).replace("\r", "\\r");
  const odd = (name: string) => `
    CREATE TABLE ${name} (${quoteName(`a ? :b %s \\? \${HOME} "'-- 名`)} text DEFAULT ${text},
      doc jsonb CHECK (doc ? 'k' AND doc ?| ARRAY['a\\', 'b']), list int[], n int CHECK (list[1:n] <> '{}' OR n % 2 = 0));
    COMMENT ON TABLE ${name} IS ${text};
    CREATE FUNCTION ${name}_says(jsonb) RETURNS text LANGUAGE plpgsql AS $f$
      DECLARE said text := ${text}; -- it's a comment?
      BEGIN /* :kept */ RETURN said || ($1 ? 'k')::text; END $f$;`;
  const shop = (values: string, status: string, total: string, more = "") => `
    CREATE TYPE status AS ENUM (${values});
    CREATE TABLE people (id serial PRIMARY KEY);
    CREATE TABLE orders (id serial PRIMARY KEY, person_id int REFERENCES people ON DELETE CASCADE,
      status status DEFAULT ${status}, total ${total}); ${more} ${odd("kept")}`;
  return {
    schemas: [
      { sql: shop("'new'", "'new'", "int", odd("gone")) },
      { sql: shop("'new', 'paid'", "'paid'", "int") },
      { sql: shop("'new', 'paid'", "'paid'", "bigint NOT NULL", "CREATE INDEX ON orders (total);"), online: true },
    ],
    rows: "INSERT INTO people VALUES (1); INSERT INTO orders VALUES (1, 1, 'new', 1), (2, 1, 'new', 1);",
    survivors: "SELECT sum(total) FROM orders",
  };
}

/** The second schema rebuilds a table whose rows would take their children with them. */
function sqlite(): Story {
  const text = findDialect("sqlite")!.quoteText(`${PLACEHOLDERS.replace("HOME", "x")} ${CLOSERS}${LINES}end`);
  const odd = (name: string) => `
    CREATE TABLE ${name} ("a ? :b %s 名" TEXT DEFAULT ${text}, n INTEGER CHECK (n % 2 = 0));
    CREATE TRIGGER ${name}_fills AFTER INSERT ON ${name} BEGIN UPDATE ${name} SET n = 2; SELECT 1; END;`;
  const shop = (name: string, more = "") => `
    CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT ${name});
    CREATE TABLE orders (id INTEGER PRIMARY KEY, person_id INTEGER REFERENCES people (id) ON DELETE CASCADE);
    ${more} ${odd("kept")}`;
  return {
    schemas: [
      { sql: shop("", odd("gone")) },
      { sql: shop("NOT NULL") },
      { sql: shop("NOT NULL", "CREATE INDEX by_name ON people (name);") },
    ],
    rows: "INSERT INTO people VALUES (1, 'a'); INSERT INTO orders VALUES (1, 1), (2, 1);",
    survivors: "SELECT count(*) FROM orders",
  };
}

function mariadb(): Story {
  const text = findDialect("mariadb")!.quoteText(
    `${PLACEHOLDERS} ${CLOSERS}${LINES}${DIRECTIVES.replace("changeSetId", "")}`,
  );
  const odd = (name: string) => `
    CREATE TABLE ${name} (\`a ? %s 名\` varchar(500) DEFAULT ${text}, n int CHECK (n % 2 = 0)) COMMENT ${text};
    DELIMITER ;;
    CREATE TRIGGER ${name}_fills BEFORE INSERT ON ${name} FOR EACH ROW BEGIN SET NEW.n = 2; SET @a := 1; END;;
    DELIMITER ;
  `;
  const shop = (total: string, more = "") => `
    CREATE TABLE orders (id int PRIMARY KEY, total ${total}); ${more} ${odd("kept")}`;
  return {
    schemas: [{ sql: shop("int", odd("gone")) }, { sql: shop("bigint NOT NULL") }],
    rows: "INSERT INTO orders VALUES (1, 1), (2, 1);",
    survivors: "SELECT sum(total) FROM orders",
  };
}

export const STORIES = { postgresql: postgresql(), sqlite: sqlite(), mariadb: mariadb() };

export interface Chapter {
  migration: Migration;
  designs: { before: Design; after: Design };
}

export async function planSchemas(dialect: DialectId, schemas: Story["schemas"]): Promise<Chapter[]> {
  const chapters: Chapter[] = [];
  for (const { sql, online } of schemas) {
    const before = chapters.at(-1)?.designs.after ?? emptyDesign("", dialect);
    const after = valueOf(matchByName(before, await readScript(findDialect(dialect)!, sql)));
    chapters.push({ migration: valueOf(await planMigration(before, after, { online })), designs: { before, after } });
  }
  return chapters;
}

export const TIME = new Date("2030-01-02T03:04:05Z");
export const FOLDER = "shop/migrations";
const TITLE = 'Größe """ */ ?> ${x} #{y}\n-- +goose Down';

/** Each goes on from the files of the earlier ones. All are written in the same second, and under the same name. */
export function writeChapters(framework: Framework, chapters: readonly Chapter[], name = TITLE): WrittenMigration[] {
  const files = new Map<string, TextFile>();
  return chapters.map(({ migration, designs }) => {
    const repository = { location: "", paths: [...files.keys()], files: [...files.values()] };
    const options = { name, time: TIME, designs, ...continuing(readFolder(repository, framework, FOLDER)) };
    valueOf(reviewMigration(migration, framework, options));
    const written = writeMigration(migration, framework, options);
    for (const file of written.files) files.set(file.path, file);
    return written;
  });
}
