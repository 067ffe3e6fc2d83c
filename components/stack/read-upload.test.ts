import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { readUploads } from "./read-upload";

const FILES = {
  "build/package.json": "{}",
  "build/.env": "SECRET=1",
  "build/db/V1__a.sql": "SELECT 1",
  "build/node_modules/x/package.json": "{}",
};
const zipOf = (files: Record<string, string>) => {
  const bytes = zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
  return { path: "repo.zip", content: new Blob([bytes.slice()]) };
};

it.each([
  ["a folder", Object.entries(FILES).map(([path, text]) => ({ path, content: new Blob([text]) }))],
  ["a zip", [zipOf({ ...FILES, "__MACOSX/build/._a": "" })]],
])("reads %s from its top folder, without what is installed or secret", async (_kind, uploads) => {
  expect(await readUploads(uploads)).toEqual({
    ok: true,
    value: {
      location: "build",
      paths: [".env", "db/V1__a.sql", "package.json"],
      files: [
        { path: "db/V1__a.sql", text: "SELECT 1" },
        { path: "package.json", text: "{}" },
      ],
    },
  });
});

it("keeps the name of a folder that is only a part, and tells a damaged zip from one without a stack", async () => {
  expect(await readUploads([zipOf({ "db/notes.txt": "" })])).toMatchObject({ value: { paths: ["db/notes.txt"] } });
  const { path, content } = zipOf(FILES);
  expect(await readUploads([{ path, content: content.slice(0, 90) }])).toMatchObject({
    problems: [{ message: expect.stringContaining("damaged") }],
  });
});
