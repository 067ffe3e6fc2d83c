import { unzip } from "@/lib/formats/zip";
import { commonPath } from "@/lib/formats/file-names";
import {
  bytesToRead,
  isForeignFolder,
  MOST_FILES,
  type Repository,
  textOf,
  TOO_MANY_FILES,
} from "@/lib/migrate/stack/repository";
import { LIMITS } from "@/lib/schema/kinds";
import { fail, type Outcome, succeed, type TextFile } from "@/lib/schema/outcome";

export interface Upload {
  path: string;
  content: Blob;
}

const MOST_ZIP_BYTES = 500 * 2 ** 20;
/** A folder of such a name is a part of a repository, and keeps its name in the paths. */
const PART = /^(migrations?|migrate|db|database|prisma|drizzle|alembic|versions|sql|src)$/i;

/** The folder that holds everything else is the repository itself, whatever its name. */
function rootOf(paths: readonly string[]): string {
  const [first = ""] = commonPath(paths.map((path) => path.replace(/[^/]*$/, ""))).split("/");
  return PART.test(first) ? "" : first;
}

const isOwn = (path: string): boolean => !path.split("/").slice(0, -1).some(isForeignFolder);

function repositoryOf(all: readonly string[], texts: readonly TextFile[]): Outcome<Repository> {
  const location = rootOf(all);
  const inner = (path: string): string => path.slice(location ? location.length + 1 : 0);
  const paths = all.map(inner).filter(isOwn).sort();
  if (paths.length > MOST_FILES) return fail({ message: TOO_MANY_FILES });
  const files = texts.map(({ path, text }) => ({ path: inner(path), text })).filter(({ path }) => isOwn(path));
  return succeed({ location, paths, files: files.sort((a, b) => (a.path < b.path ? -1 : 1)) });
}

/** Leaves the first folder to `repositoryOf`, since it may be the repository's own. */
const isWanted = (path: string): boolean => isOwn(path.slice(path.indexOf("/") + 1)) && bytesToRead(path) > 0;

async function readZip({ path, content }: Upload): Promise<Outcome<Repository>> {
  if (content.size > MOST_ZIP_BYTES)
    return fail({ file: path, message: "This zip is larger than 500 MB. Drop the folder instead." });
  const paths: string[] = [];
  let holdsAny = false;
  const wanted = (name: string): boolean => {
    if (name.endsWith("/") || name.startsWith("__MACOSX/")) return false;
    paths.push(name);
    const isRead = isWanted(name);
    if (isRead) holdsAny = true;
    return isRead;
  };
  const files = unzip({ path, bytes: new Uint8Array(await content.arrayBuffer()) }, wanted, LIMITS.uploadBytes);
  if (!files.ok) return holdsAny || paths.length === 0 ? files : repositoryOf(paths, []);
  const texts = files.value.map(({ path: name, bytes }) => {
    const own = name.slice(path.length + 1);
    return textOf(own, bytes.subarray(0, bytesToRead(own)));
  });
  return repositoryOf(paths, texts);
}

/** A repository from one zip, or from the files of a folder. */
export async function readUploads(uploads: readonly Upload[]): Promise<Outcome<Repository>> {
  const [only, second] = uploads;
  if (only && !second && /\.zip$/i.test(only.path)) return readZip(only);
  const texts: TextFile[] = [];
  for (const { path, content } of uploads.filter((upload) => isWanted(upload.path))) {
    texts.push(textOf(path, new Uint8Array(await content.slice(0, bytesToRead(path)).arrayBuffer())));
  }
  return repositoryOf(
    uploads.map(({ path }) => path),
    texts,
  );
}
