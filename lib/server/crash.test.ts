import { setTimeout } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import * as Y from "yjs";
import { projectDesign } from "@/lib/collab/projection";
import { addTable } from "@/lib/schema/edits/tables";
import { shop } from "@/lib/schema/testing/shop";
import { openStorage } from "./storage/storage";
import { loadUpdates } from "./storage/update-log";
import { bundlePagelessServer } from "./testing/bundled-server";
import { startPagelessServer } from "./testing/pageless-server";
import { spawnServer } from "./testing/server-process";
import { openAs, temporaryFolder, visit } from "./testing/visitor";

const KILLS = 20;

it(
  `loses no acknowledged edit to ${KILLS} SIGKILLs in mid-edit, and catches up on the rest`,
  { timeout: 900_000 },
  async () => {
    const script = await bundlePagelessServer();
    const dataDir = temporaryFolder();
    const first = await startPagelessServer(dataDir);
    const owner = await visit(first.url);
    const id = await first.services.documents.create(owner.userId, shop());
    await first.close();

    /** Read while no server runs, so that the editor cannot send its copy again. */
    async function storedDesign() {
      const storage = await openStorage({ dataDir, migrationsFolder: "prisma/migrations" });
      const doc = new Y.Doc();
      await loadUpdates(storage.db, id, doc).finally(storage.close);
      return projectDesign(doc)();
    }

    const start = () => spawnServer(script, dataDir, Number(new URL(first.url).port));
    let server = await start();
    onTestFinished(async () => void (await server.kill()));
    const editor = await openAs(owner, id);
    const tableIds = () => editor.design().tables.map((table) => table.id);
    const edit = () => editor.apply(addTable(`t${tableIds().length}`));
    let acknowledged: string[] = [];
    editor.state.subscribe(({ save }) => save === "saved" && (acknowledged = tableIds()));

    for (let round = 0; round < KILLS; round++) {
      edit();
      await editor.whenSaved();
      // Each round dies at another point between an edit's arrival and its acknowledgement.
      for (let more = 0; more < round % 5; more++) await setTimeout(round % 4, edit());
      edit();
      await server.kill("SIGKILL");
      await editor.becomes("offline");
      expect(acknowledged.length).toBeGreaterThan(round + 2);
      expect((await storedDesign()).tables.map((table) => table.id)).toEqual(expect.arrayContaining(acknowledged));
      edit();
      server = await start();
    }
    await editor.whenSaved();
    await server.kill("SIGKILL");
    expect(await storedDesign()).toEqual(editor.design());
  },
);
