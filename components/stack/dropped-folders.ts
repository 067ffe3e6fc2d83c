import type { PlacedFile } from "@/components/import/dropped-files";
import { isForeignFolder } from "@/lib/migrate/stack/repository";

/** A reader gives a folder's entries a hundred at a time. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (more.length === 0) return entries;
    entries.push(...more);
  }
}

/** Every file in what was dropped. Folders such as node_modules are not even listed. */
export async function filesUnder(entries: readonly FileSystemEntry[]): Promise<PlacedFile[]> {
  const lists = entries.map(async (entry): Promise<PlacedFile[]> => {
    if (entry.isDirectory) {
      const inner = await entriesOf(entry as FileSystemDirectoryEntry);
      return filesUnder(inner.filter(({ isDirectory, name }) => !isDirectory || !isForeignFolder(name)));
    }
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [Object.assign(file, { path: entry.fullPath })];
  });
  return (await Promise.all(lists)).flat();
}
