import { emptyDesign } from "@/lib/schema/create";
import { LIMITS } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { fail, succeed, type Outcome, type Problem, type Reading, type TextFile } from "@/lib/schema/outcome";
import type { UploadedFile } from "./decode";
import { designFormat } from "./design";
import { isJournal, selectFiles } from "./detect";
import { baseName, commonPath } from "./file-names";
import type { ReadOptions } from "./format";
import { inMigrationOrder } from "./migration-order";
import { plainText } from "./plain-text";
import { unpack } from "./unpack";

export type { UploadedFile };

export interface ImportOptions extends ReadOptions {
  /** A format's id, instead of detecting it. */
  from?: string;
  /** Take blank input as a schema with nothing in it, as the start of a first migration is. */
  allowEmpty?: boolean;
}

export type Import = Reading & { format: string };

export const TOO_LARGE = `The input is larger than ${LIMITS.uploadBytes / 2 ** 20} MB. Dump the schema without its rows, and import that.`;

const SQL = "sql";

/** Names that say what kind of file or folder it is, and nothing about the design. */
const GENERIC_NAME =
  /^(schemas?|structure|index|models?|migrations?|migrate|prisma|drizzle|db|database|sql|src|stdin|)$/i;

/** `shop/prisma/schema.prisma` gives `shop`. */
function designName(path: string): string {
  const stems = path.split("/").map((step) => step.replace(/(\.schemawright)?\.[^.]*$/, "").replace(/^\.+$/, ""));
  return stems.findLast((stem) => !GENERIC_NAME.test(stem)) ?? "Imported design";
}

export function beyondLimits({ tables }: Design): string | undefined {
  const count = (number: number): string => number.toLocaleString("en-US");
  if (tables.length > LIMITS.tables) {
    return `The schema has ${count(tables.length)} tables, and a design holds up to ${count(LIMITS.tables)}.`;
  }
  const wide = tables.find(({ columns }) => columns.length > LIMITS.columnsPerTable);
  const most = count(LIMITS.columnsPerTable);
  return wide && `Table ${wide.name} has ${count(wide.columns.length)} columns, and a table holds up to ${most}.`;
}

/** A mark may stand in a comment, so a schema near the limit is left to the exact count. */
function isFarBeyondLimit(files: readonly TextFile[], mark: RegExp): boolean {
  let room = 2 * LIMITS.tables;
  for (const { text } of files)
    for (const marks = text.matchAll(mark); !marks.next().done;) if (--room < 0) return true;
  return false;
}

function aboutAll(files: readonly { path: string }[], message: string): Problem {
  return { file: commonPath(files.map(({ path }) => path)) || undefined, message };
}

function withOrigin(design: Design, origin: string): Design {
  const source = design.review.source ?? (baseName(origin) ? `Imported from ${baseName(origin)}` : "Imported");
  return { ...design, name: designName(origin), review: { ...design.review, source, origin: "imported" } };
}

/** Reads text, pasted or already decoded, into one design. */
export async function importText(given: readonly TextFile[], options: ImportOptions = {}): Promise<Outcome<Import>> {
  if (given.reduce((sum, { text }) => sum + text.length, 0) > LIMITS.uploadBytes)
    return fail(aboutAll(given, TOO_LARGE));
  const origin = commonPath(given.map(({ path }) => path));
  const files = given.map(({ path, text }) => ({ path, text: plainText(text) })).filter(({ text }) => /\S/.test(text));
  if (files.length === 0) {
    if (!options.allowEmpty) return fail(aboutAll(given, "The input is empty."));
    return succeed({ format: SQL, design: emptyDesign(designName(origin), options.dialect), notices: [] });
  }

  const selection = selectFiles(
    files.filter(({ path }) => !isJournal(path)),
    options.from,
  );
  if (!selection.ok) return selection;
  const { format } = selection.value;
  if (format.reader.tableMark && isFarBeyondLimit(selection.value.files, format.reader.tableMark)) {
    const most = LIMITS.tables.toLocaleString("en-US");
    return fail(aboutAll(given, `The schema has far more than ${most} tables, the most that a design holds.`));
  }
  const journal = files.find(({ path }) => isJournal(path));
  const ordered =
    format.id === SQL
      ? inMigrationOrder(selection.value.files, journal)
      : { files: selection.value.files, notices: [] };
  const reading = await format.reader.read(ordered.files, { dialect: options.dialect });
  if (!reading.ok) return reading;

  const { design } = reading.value;
  const excess = beyondLimits(design);
  if (excess) return fail(aboutAll(given, excess));
  return succeed({
    format: format.id,
    design: format.id === designFormat.id ? design : withOrigin(design, origin),
    notices: [...selection.value.notices, ...ordered.notices, ...reading.value.notices],
  });
}

/** Reads files as people save them into one design. */
export async function importFiles(
  uploads: readonly UploadedFile[],
  options: ImportOptions = {},
): Promise<Outcome<Import>> {
  if (uploads.reduce((sum, { bytes }) => sum + bytes.length, 0) > LIMITS.uploadBytes) {
    return fail(aboutAll(uploads, TOO_LARGE));
  }
  const unpacked = await unpack(uploads);
  if (!unpacked.ok) return unpacked;
  const { files, notices, fromSqlite } = unpacked.value;
  const result = await importText(files, fromSqlite ? { ...options, from: SQL, dialect: "sqlite" } : options);
  return result.ok ? succeed({ ...result.value, notices: [...notices, ...result.value.notices] }) : result;
}
