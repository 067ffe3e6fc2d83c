// The databases and ORMs that a repository's manifests and settings name.
import { baseName } from "@/lib/formats/file-names";
import type { StoreKind } from "@/lib/schema/kinds";
import type { TextFile } from "@/lib/schema/outcome";
import { manifestsOf } from "./folders";
import type { Repository } from "./repository";

export interface FoundDatabase {
  kind: StoreKind;
  /** The file that says so. */
  file: string;
}

export interface FoundOrm {
  label: string;
  /** The id of the export target that writes its models, where there is one. */
  target?: string;
  file: string;
}

const ENGINE_WORDS: [StoreKind, RegExp][] = [
  ["postgresql", /^(postgres|postgis|pgsql|pgvector|timescale|pg$)/],
  ["mariadb", /^mariadb/],
  ["mysql", /^(mysql|trilogy|singlestore)/],
  ["sqlite", /^((better-)?sqlite|turso|libsql)/],
  ["sqlserver", /^(sqlserver|sqlsrv|mssql)/],
  ["mongodb", /^mongo/],
  ["redis", /^(redis|valkey)/],
  ["elasticsearch", /^elasticsearch/],
  ["typesense", /^typesense/],
];

/** A setting that names the engine, the surest first. */
const SETTINGS: [file: RegExp, word: RegExp][] = [
  [/\.prisma$|migration_lock\.toml$/, /^[ \t]*provider\s*=\s*"(\w+)"/gm],
  [/(drizzle\.config\.\w+|_journal\.json)$/, /\bdialect"?\s*:\s*["'](\w+)/g],
  [/(knexfile|data-source|ormconfig)\.\w+$/, /\b(?:client|type)"?\s*:\s*["']([\w-]+)/g],
  [/database\.yml$/, /^[ \t]*adapter:\s*(\w+)/gm],
  [/settings(\/[^/]*)?\.py$/, /^[^#\n]*\bdb\.backends\.(\w+)/gm],
  [/application[\w-]*\.\w+$/, /^[^#\n]*\b(?:jdbc|r2dbc):(\w+):/gm],
  [/(alembic\.ini|\.env\.\w+)$/, /^(?:sqlalchemy\.url|\w*DATABASE_URL|DB_CONNECTION)\s*=\s*["']?([a-z]+)/gm],
  [
    /compose[\w.-]*\.ya?ml$/,
    /^[ \t]*image:\s*["']?(?:[\w.-]+\/)*?(postg|pgv|timescale|maria|mysql|mssql|mongo|redis|valkey|elastic|typesense)(\w*)/gm,
  ],
];

/** A driver says less, since a project may have one only for its tests. */
const DRIVERS: [StoreKind, RegExp][] = [
  ["postgresql", /["'](pg|postgres)["']|psycopg|asyncpg|jackc\/pgx|lib\/pq|driver\/postgres|Npgsql|org\.postgresql/],
  ["mariadb", /"mariadb"|org\.mariadb/],
  ["mysql", /["']mysql2?["']|mysqlclient|pymysql|(go-sql-)?driver\/mysql|mysql-connector|Core\.MySql/i],
  ["sqlserver", /"(mssql|tedious)"|mssql-jdbc|go-mssqldb|Core\.SqlServer|pymssql/],
  ["sqlite", /["'](better-)?sqlite3?["']|libsql|go-sqlite3|aiosqlite|Core\.Sqlite|androidx\.room/],
  ["mongodb", /"(mongoose|mongodb)"|pymongo|mongo-driver|MongoDB\.Driver/],
  ["redis", /["'](io)?redis["']|^redis\b|go-redis|StackExchange\.Redis/m],
];

const ORMS: [label: string, target: string | undefined, dependency: RegExp][] = [
  ["Prisma", "prisma", /"(prisma|@prisma\/client)"\s*:/],
  ["Drizzle", "drizzle", /"drizzle-orm"\s*:/],
  ["TypeORM", "typeorm", /"typeorm"\s*:/],
  ["Sequelize", "sequelize", /"sequelize"\s*:/],
  ["Kysely", "kysely", /"kysely"\s*:/],
  ["Mongoose", "mongoose", /"mongoose"\s*:/],
  ["SQLAlchemy", "sqlalchemy", /\b(sqlalchemy|sqlmodel)\b/i],
  ["Django", "django", /(^|["'])django(?![\w-])/im],
  ["GORM", "gorm", /\bgorm\.io\/gorm\b/],
  ["Diesel", "diesel", /^diesel\b/m],
  ["EF Core", "efcore", /\bEntityFrameworkCore\b/],
  ["Room", "room", /\bandroidx\.room\b/],
  ["Exposed", "exposed", /\bjetbrains\.exposed\b/],
  ["Slick", "slick", /\btypesafe\.slick\b/],
  ["Active Record", undefined, /^[ \t]*gem ["'](rails|activerecord)["']/m],
  ["Eloquent", undefined, /"laravel\/framework"/],
  ["Doctrine ORM", undefined, /"doctrine\/orm"/],
  ["Hibernate", undefined, /\bhibernate-core\b|\bdata-jpa\b/],
];

function namedIn({ path, text }: TextFile, pattern: RegExp): FoundDatabase[] {
  return [...text.matchAll(pattern)].flatMap(([, word = "", rest = ""]) => {
    const [kind] = ENGINE_WORDS.find(([, words]) => words.test(word + rest)) ?? [];
    return kind ? { kind, file: path } : [];
  });
}

/** Each engine once, the surest first. */
export function databasesIn(repository: Repository): FoundDatabase[] {
  const set = SETTINGS.flatMap(([file, word]) =>
    repository.files.filter(({ path }) => file.test(path)).flatMap((settings) => namedIn(settings, word)),
  );
  const driven = DRIVERS.flatMap(([kind, driver]) => {
    const manifest = manifestsOf(repository).find(({ text }) => driver.test(text));
    return manifest ? { kind, file: manifest.path } : [];
  });
  return [...set, ...driven].filter(({ kind }, at, all) => all.findIndex((other) => other.kind === kind) === at);
}

export function ormsIn(repository: Repository): FoundOrm[] {
  return ORMS.flatMap(([label, target, dependency]) => {
    const file =
      manifestsOf(repository).find(({ text }) => dependency.test(text))?.path ??
      (target === "django" ? repository.paths.find((path) => baseName(path) === "manage.py") : undefined);
    return file === undefined ? [] : { label, ...(target && { target }), file };
  });
}
