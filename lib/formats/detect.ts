import { fail, succeed, type Notice, type Outcome, type TextFile } from "@/lib/schema/outcome";
import { baseName } from "./file-names";
import type { Format, Reader } from "./format";
import { formats } from "./registry";

type ReadableFormat = Format & { reader: Reader };

export interface Selection {
  format: ReadableFormat;
  files: TextFile[];
  notices: Notice[];
}

const readable = formats.filter((format): format is ReadableFormat => !!format.reader);

/** Source files with these endings are mostly not schemas, so only their content can tell. */
const SOURCE_CODE = /\.([cm]?[jt]s|rb)$/i;

function claims({ reader }: ReadableFormat, path: string): boolean {
  return reader.endings.some((ending) => path.toLowerCase().endsWith(ending));
}

/** Drizzle's list of its migrations. */
export function isJournal(path: string): boolean {
  return baseName(path) === "_journal.json";
}

/** Whether a file that is found in a folder or a zip could be part of a schema. */
export function isCandidate(name: string): boolean {
  return !name.startsWith("._") && (isJournal(name) || readable.some((format) => claims(format, name)));
}

export function isSkippedFolder(name: string): boolean {
  return name.startsWith(".") || name === "node_modules" || name === "__MACOSX";
}

/** The name decides, unless the content says otherwise. */
function formatOf({ path, text }: TextFile): ReadableFormat | undefined {
  const named = readable.filter((format) => claims(format, path));
  const recognises = ({ reader }: ReadableFormat): boolean => reader.recognises(text);
  if (named.length > 0 && SOURCE_CODE.test(path)) return named.find(recognises);
  return named.find(recognises) ?? readable.find(recognises) ?? named[0];
}

function unknownFormat(files: readonly TextFile[]): Outcome<never> {
  const labels = readable.map(({ label }) => label).join(", ");
  return fail({
    file: files.length === 1 ? files[0]?.path : undefined,
    message: `No schema was recognised. Schemawright reads: ${labels}. If it is one of these, choose the format yourself (--from).`,
  });
}

function leftOut(files: readonly TextFile[], format: Format): Notice[] {
  const [first] = files;
  if (!first) return [];
  const subject = files.length === 1 ? "This file was" : `This file and ${files.length - 1} more were`;
  const message = `${subject} left out, because the design is read from the ${format.label} input alone.`;
  return [{ level: "warning", file: first.path, message }];
}

/** Picks one format, and the files that are in it. Where formats mix, the registry's order decides. */
export function selectFiles(files: readonly TextFile[], from: string | undefined): Outcome<Selection> {
  const detected = files.map(formatOf);
  const format = readable.find((candidate) => (from ? candidate.id === from : detected.includes(candidate)));
  if (!format) return from ? fail({ message: `There is no reader for the format "${from}".` }) : unknownFormat(files);

  const chosen = files.filter((_, at) => detected[at] === format);
  if (chosen.length === 0) return succeed({ format, files: [...files], notices: [] });
  const others = files.filter(({ path }, at) => (detected[at] ? detected[at] !== format : !SOURCE_CODE.test(path)));
  return succeed({ format, files: chosen, notices: leftOut(others, format) });
}
