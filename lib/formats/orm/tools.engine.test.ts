import { validateSync } from "class-validator";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startPostgresql, type PostgresqlServer } from "@/lib/engines/testing/postgresql-server";
import { hostile, library, write, written } from "./testing/designs";
import { Project } from "./testing/project";
import {
  catalogAt,
  differences,
  drizzleStatements,
  syncSequelize,
  syncTypeorm,
  useDjango,
  useSqlalchemy,
  withClient,
  type PythonResults,
} from "./testing/tools";
import { USED, USES } from "./testing/uses";

const TYPESCRIPT = ["drizzle", "typeorm", "sequelize", "kysely", "zod", "class-validator"];
const BUILT = ["library", "quotable"] as const;
type Built = (typeof BUILT)[number];

const project = new Project();
const wanted = new Map<Built, string[]>();
let server: PostgresqlServer;
let librarySql: string;
let typeErrors: string[];

beforeAll(async () => {
  server = await startPostgresql();
  const designs = {
    library: await library(),
    quotable: await hostile("quotable"),
    hostile: await hostile(),
    mysql: await library("mysql"),
    sqlite: await library("sqlite"),
  };
  for (const [name, design] of Object.entries(designs)) {
    for (const target of [...TYPESCRIPT, "sqlalchemy", "django"]) {
      const { files } = await write(target, design);
      project.add(`${name}_${target}`, [...files, ...((name === "library" && USES[target]) || [])]);
    }
  }
  librarySql = await written("sql", designs.library);
  for (const name of BUILT) wanted.set(name, await catalogAt(server.create(await written("sql", designs[name]))));
  typeErrors = project.compile();
});

afterAll(async () => {
  project.remove();
  await server.stop();
});

/** The objects that differ from what our own SQL builds. Each has a notice, as the tests of the writers show. */
async function differingAt(url: string, name: Built): Promise<string[]> {
  const lines = differences(await catalogAt(url), wanted.get(name)!);
  return [...new Set(lines.map((line) => /^. (.*?)( \| | ON |$)/s.exec(line)![1]!))].sort();
}

/** Only Drizzle makes namespaces. */
const emptyDatabase = (name: Built) => server.create(name === "library" ? "CREATE SCHEMA audit" : "");
const useOnOurTables = (target: string) => project.require(`./library_${target}/use.js`).use(server.create(librarySql));

test("all the TypeScript passes a strict compiler", () => {
  expect(typeErrors).toEqual([]);
});

describe("Drizzle", () => {
  test.each<[Built, string[]]>([
    ["library", ["comment on column email of table members", "comment on table members"]],
    [
      "quotable",
      [
        "comment on column note of table class",
        "comment on table class",
        "comment on type type",
        "constraint class_check",
        'index CREATE INDEX "1 index"',
      ],
    ],
  ])("builds the %s tables", async (name, expected) => {
    const url = server.create();
    const statements = await drizzleStatements(project, `${name}_drizzle`, "pg");
    await withClient(url, (client) => client.query(statements.join("\n")));
    expect(await differingAt(url, name)).toEqual(expected);
  });

  test("reads and writes the tables that our SQL builds", async () => {
    expect(await useOnOurTables("drizzle")).toEqual(USED);
  });
});

describe("TypeORM", () => {
  test.each<[Built, string[]]>([
    [
      "library",
      [
        "column loans.receipt",
        "index CREATE INDEX loans_of_a_borrower_with_the_newest_first",
        "index CREATE INDEX members_lower_email_idx",
        "sequence loans_receipt_seq",
        "sequence receipt_numbers",
      ],
    ],
    ["quotable", ['column "3d".level', 'column "3d".line', "comment on type type", 'relation "3d"']],
  ])("builds the %s tables", async (name, expected) => {
    const url = emptyDatabase(name);
    await (await syncTypeorm(project, `${name}_typeorm`, { url })).destroy();
    expect(await differingAt(url, name)).toEqual(expected);
  });

  test("reads and writes the tables that our SQL builds", async () => {
    expect(await useOnOurTables("typeorm")).toEqual(USED);
  });
});

describe("Sequelize", () => {
  const checks = ["books_format_check", "due_later", "members_age_check", "members_name_check", "price_not_negative"];
  const foreignKeys = [
    "loan_borrower",
    "loans_book_id_copy_number_fkey",
    "loans_borrower_id_fkey",
    "members_last_loan_id_fkey",
  ];
  const constraints = [...checks, ...foreignKeys, "one_isbn", "one_loan_a_moment"].map((name) => `constraint ${name}`);
  const others = ["column loans.receipt", "column loans.status", "column members.id", "sequence receipt_numbers"];

  test.each<[Built, string[]]>([
    ["library", [...constraints, ...others, "type enum_loans_status", "type loan_status"].sort()],
    [
      "quotable",
      ["column class.type", "comment on type type", "constraint class_check", "type enum_class_type", "type type"],
    ],
  ])("builds the %s tables", async (name, expected) => {
    const url = emptyDatabase(name);
    await (await syncSequelize(project, `${name}_sequelize`, url)).close();
    expect(await differingAt(url, name)).toEqual(expected);
  });

  test("reads and writes the tables that our SQL builds", async () => {
    expect(await useOnOurTables("sequelize")).toEqual(USED);
  });
});

function runPython(target: string, use: (project: Project, urls: Record<string, string>) => PythonResults) {
  const urls = { library: emptyDatabase("library"), quotable: emptyDatabase("quotable"), sqlite: "sqlite://" };
  const results = use(
    project,
    Object.fromEntries(Object.entries(urls).map(([name, url]) => [`${name}_${target}`, url])),
  );
  expect(Object.values(results).flatMap(({ problems }) => problems)).toEqual([]);
  expect(results[`library_${target}`]!.used).toEqual(USED);
  return urls;
}

test("SQLAlchemy builds the tables, and reads and writes them", async () => {
  const urls = runPython("sqlalchemy", useSqlalchemy);
  expect(await differingAt(urls.library, "library")).toEqual([]);
  expect(await differingAt(urls.quotable, "quotable")).toEqual(["comment on type type"]);
});

test("Django builds the tables, and reads and writes them", async () => {
  const urls = runPython("django", useDjango);
  // Django keeps defaults, comments and referential actions to itself, names foreign keys, and indexes text for LIKE.
  const essence = (lines: string[]) =>
    lines
      .filter((line) => !/^comment|_like ON/.test(line))
      .map((line) =>
        line
          .replace(/ \| (default|identity) .*/s, "")
          .replace(/^constraint .*? (\| on .* FOREIGN KEY .*?\(.*?\).*?\(.*?\)).*/, "constraint $1"),
      );
  const differing = async (name: Built) => {
    const lines = differences(essence(await catalogAt(urls[name])), essence(wanted.get(name)!));
    // Before version 5.2, a table without a key of one column gets an id.
    const isOfSurrogate = (line: string) => /(book_tags|copies|follows|3d)"?(\.id |_id_seq|_p?key)/.test(line);
    return lines
      .filter((line) => !isOfSurrogate(line))
      .map((line) => line.replace(/ USING .*| \| (values|start) .*/s, ""));
  };
  expect(await differing("library")).toEqual([
    "- column books.isbn | type character(13) | required",
    "- column books.price_with_tax | type numeric(10,2) | generated s",
    "- column loans.due_at | type timestamp(3) without time zone | required",
    "- column loans.lent_at | type timestamp(3) without time zone | required",
    "- column loans.status | type loan_status | required",
    "- constraint | on loans | is FOREIGN KEY (book_id, copy_number) REFERENCES copies(book_id, number)",
    "- sequence receipt_numbers | type bigint",
    "- type loan_status | kind e",
    "+ column books.isbn | type character varying(13) | required",
    "+ column loans.due_at | type timestamp with time zone | required",
    "+ column loans.lent_at | type timestamp with time zone | required",
    "+ column loans.status | type character varying(11) | required",
    "+ constraint tags_label_idx | on tags | is UNIQUE (label)",
  ]);
  expect(await differing("quotable")).toEqual([
    "- column class.type | type type | required",
    '- index CREATE INDEX "1 index" ON public.class',
    "- type type | kind e",
    "+ column class.type | type character varying(50) | required",
    '+ index CREATE INDEX "ix1 index" ON public.class',
  ]);
});

describe.each<[string, (shape: "create" | "update", model: string, row: object) => boolean]>([
  [
    "Zod",
    (shape, model, row) =>
      project.require("./library_zod/src/schemas.js")[`${shape}${model}Schema`].safeParse(row).success,
  ],
  [
    "class-validator",
    (shape, model, row) => {
      const dtos = project.require(`./library_class-validator/src/dto/${model.toLowerCase()}.dto.js`);
      const Dto = dtos[`${shape === "create" ? "Create" : "Update"}${model}Dto`];
      return validateSync(Object.assign(new Dto(), row)).length === 0;
    },
  ],
])("%s", (_tool, accepts) => {
  const ROWS: Record<string, object> = {
    Member: { email: "ada@example.com", name: "Ada" },
    Book: { isbn: "9780000000001" },
    Card: { memberId: 1, expiresOn: "2030-01-01" },
    Loan: { bookId: 1, copyNumber: 1, borrowerId: "9007199254740993" },
  };

  test.each<[string, string, valid: unknown[], invalid: unknown[]]>([
    ["Member", "email", ["a".repeat(320)], ["a".repeat(321), undefined, null, 1]],
    ["Member", "name", ["Bo"], ["B"]],
    ["Member", "age", [0, 150, null, undefined], [-1, 151, 1.5, "1"]],
    ["Member", "isActive", [false, undefined], [null, "true"]],
    ["Member", "settings", [{ a: [1] }, "text"], []],
    ["Member", "nicknames", [[], ["a"]], ["a", [1], null]],
    ["Member", "deletedAt", ["2030-01-01T10:00:00+02:00", null], ["tomorrow", "2030-02-30T10:00:00Z"]],
    ["Book", "price", [0, 12.5, "99999999.99"], [-1, "100000000", "1e3", true]],
    ["Book", "format", ["audio"], ["scroll"]],
    ["Card", "id", ["00000000-0000-0000-0000-000000000001"], ["1"]],
    ["Card", "expiresOn", [], ["2030-02-30", "2030-01-01T00:00:00Z"]],
    ["Card", "photo", ["AQID"], ["not base64!"]],
    ["Loan", "status", ["written-off"], ["WrittenOff"]],
    ["Loan", "copyNumber", [32767], [32768]],
    ["Loan", "borrowerId", [7], ["7.5", "x"]],
  ])("tells valid from invalid values of %s.%s", (model, field, valid, invalid) => {
    const passing = [...valid, ...invalid].filter((value) =>
      accepts("create", model, { ...ROWS[model], [field]: value }),
    );
    expect(passing).toEqual(valid);
  });

  test("lets an update leave out any field, and set only an optional one to null", () => {
    const rows = [{}, { age: null }, { name: null }, { name: "B" }];
    expect(rows.map((row) => accepts("update", "Member", row))).toEqual([true, true, false, false]);
  });
});
