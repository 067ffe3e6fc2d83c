// Which of a repository's files are looked at. The command line and the browser each walk it by these rules.
import { baseName } from "@/lib/formats/file-names";
import type { TextFile } from "@/lib/schema/outcome";

export interface Repository {
  /** Its own path or name, since an app's or a package's name may be that of the folder. */
  location: string;
  /** Of every file outside the skipped folders. */
  paths: readonly string[];
  /** The beginning of each file that `bytesToRead` asks for. */
  files: readonly TextFile[];
}

export const MOST_FILES = 200_000;
export const TOO_MANY_FILES = `It holds more than ${MOST_FILES.toLocaleString("en")} files. Choose the folder of one project.`;

const INSTALLED = /^(\..*|node_modules|bower_components|vendor|venv|site-packages|__pycache__|__MACOSX|Pods)$/;
const BUILT = /^(target|dist|build|obj|coverage)$/;

/** What was installed or built holds other people's migrations, or copies of the team's own. */
export function isForeignFolder(name: string): boolean {
  return INSTALLED.test(name) || BUILT.test(name);
}

/** Lists of dependencies. */
export const MANIFEST =
  /^(package\.json|composer\.json|Gemfile|go\.mod|Cargo\.toml|pom\.xml|build\.gradle(\.kts)?|libs\.versions\.toml|build\.sbt|pyproject\.toml|Pipfile|requirements[\w-]*\.txt|.*\.csproj)$/;
/** A real `.env` holds secrets, and is never opened. */
const SETTINGS = new RegExp(
  `^(${[
    "_journal\\.json|Gemfile\\.lock|inflections\\.rb|database\\.yml|alembic\\.ini|apps\\.py|settings\\.py|diesel\\.toml",
    "\\.sequelizerc|\\.env\\.(example|sample|dist)|(docker-)?compose[\\w.-]*\\.ya?ml|application[\\w-]*\\.(properties|ya?ml)",
    "(knexfile|drizzle\\.config|data-source|ormconfig)\\.\\w+|.*\\.prisma|migration_lock\\.toml",
    "\\w*(Context|Snapshot)\\.cs|\\w*(Database|Db|DB)\\.(kt|java)",
  ].join("|")})$`,
);
const MIGRATION = /^(\d|[VB]\d|Version\d|Migration\d|[\da-f]{6,}_).*\.(sql|[cm]?[jt]s|py|rb|php|cs|java|kt)$/;
const BY_PLACE = /(^|\/)(versions|migrations|settings)\/[^/]*\.py$|(change-?log|liquibase).*\.(sql|xml|ya?ml|json)$/i;

/** How much of a file tells of the stack. For most, nothing does. */
export function bytesToRead(path: string): number {
  const name = baseName(path);
  // Django's models are named all through its migrations.
  if (MANIFEST.test(name) || SETTINGS.test(name) || /^\d{4}_\w+\.py$/.test(name)) return 2 ** 22;
  return MIGRATION.test(name) || BY_PLACE.test(path) ? 2 ** 16 : 0;
}

/** Only marks in ASCII are looked for, so any code page will do. Windows tools also write UTF-16. */
export function textOf(path: string, bytes: Uint8Array): TextFile {
  const [first, second] = bytes;
  const encoding =
    first === 0xff && second === 0xfe ? "utf-16le" : first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
  return { path, text: new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n") };
}
