import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { WebSocket } from "ws";
import { connectDesign, type DesignConnection, type Endpoint } from "@/lib/collab/connection";
import { emptyDesign } from "@/lib/schema/create";
import { addColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { addRelation } from "@/lib/schema/edits/relations";
import { addTable } from "@/lib/schema/edits/tables";
import type { Design } from "@/lib/schema/model";
import { endpointFor } from "@/lib/server/testing/endpoint";
import { startPagelessServer } from "@/lib/server/testing/pageless-server";
import { spawnServer } from "@/lib/server/testing/server-process";
import type { Benchmark, Figures } from "./benchmark";
import { tableName } from "./generated-schema";

const EDITORS = 50;
const TABLES = 200;
/** Each editor makes one edit a second, and moves their cursor with it. */
const SECONDS = 20;
/**
 * Each editor would have a computer of their own, and one thread cannot do the work of fifty. So these few take in
 * every edit as it comes and are timed, and the others, who edit all the same, take in theirs at the end.
 */
const TIMED = 5;

interface Held {
  messages?: (() => void)[];
}

/** Sockets whose messages can be held back. */
function holdable(endpoint: Endpoint, held: Held): Endpoint {
  class HeldSocket extends (endpoint.WebSocket as typeof WebSocket) {
    override emit(event: string | symbol, ...given: unknown[]): boolean {
      if (event !== "message" || !held.messages) return super.emit(event, ...given);
      held.messages.push(() => super.emit(event, ...given));
      return true;
    }
  }
  return { ...endpoint, WebSocket: HeldSocket };
}

function largeDesign(): Design {
  const edits = Array.from({ length: TABLES }, (_, at) => [
    addTable(`t${at}`, tableName(at)),
    ...Array.from({ length: 10 }, (_, column) => addColumn(`t${at}`, `t${at}c${column}`)),
    ...(at ? [addRelation({ id: `r${at}`, tableId: `t${at}`, targetId: `t${at - 1}` })] : []),
  ]);
  return combine(...edits.flat())(emptyDesign("Large"));
}

async function storeTeam(dataDir: string, design: Design): Promise<{ designId: string; cookies: string[] }> {
  const { services, close } = await startPagelessServer(dataDir);
  const owner = await services.accounts.newGuest();
  const designId = await services.documents.create(owner.user.id, design);
  const sessions = [owner];
  while (sessions.length < EDITORS) {
    const session = await services.accounts.newGuest();
    await services.db.member.create({ data: { designId, userId: session.user.id, role: "editor" } });
    sessions.push(session);
  }
  await close();
  return { designId, cookies: sessions.map(({ cookies: [cookie = ""] }) => cookie.replace(/;.*/, "")) };
}

async function storedColumns(dataDir: string, designId: string): Promise<number> {
  const { services, close } = await startPagelessServer(dataDir);
  const design = await services.documents.read(designId).finally(close);
  return design.ok ? design.value.tables.flatMap(({ columns }) => columns).length : 0;
}

/** Editor n adds columns to table n. Gives, for each editor, the time until each other's edit was in their design. */
async function editTogether(editors: readonly DesignConnection[], design: Design, held: Held): Promise<number[][]> {
  const stores = editors.flatMap(({ state }) => state.getState().designStore ?? []);
  const sentAt = new Map<string, number>();
  const delays = stores.map((): number[] => []);
  stores.forEach((store, me) =>
    store.subscribe((now, before) => {
      const time = performance.now();
      now.design.tables.slice(0, EDITORS).forEach(({ columns }, author) => {
        const known = before.design.tables[author]?.columns.length ?? 0;
        if (author === me || columns.length === known) return;
        for (const { id } of columns.slice(known)) delays[me]?.push(time - (sentAt.get(id) ?? NaN));
      });
    }),
  );
  const messages: Held["messages"] = (held.messages = []);
  const start = performance.now();
  await Promise.all(
    stores.map(async (store, me) => {
      for (let second = 0; second < SECONDS; second++) {
        // Spread unevenly, so that some edits coincide.
        await setTimeout(
          Math.max(0, start + second * 1000 + (((me + 1) * (second + 3) * 7919) % 997) - performance.now()),
        );
        const id = `new ${me} ${second}`;
        sentAt.set(id, performance.now());
        store.getState().apply(addColumn(design.tables[me]?.id ?? "", id));
        editors[me]?.presence.share({ cursor: { x: me, y: second } });
      }
    }),
  );
  await setTimeout(2000);
  held.messages = undefined;
  for (const deliver of messages) deliver();
  await Promise.all(editors.map(({ whenSaved }) => whenSaved()));
  await setTimeout(1000);
  return delays;
}

async function run(): Promise<Figures> {
  const dataDir = mkdtempSync(path.join(tmpdir(), "schemawright-bench-"));
  const design = largeDesign();
  const { designId, cookies } = await storeTeam(dataDir, design);
  const server = await spawnServer(path.resolve("bin", "schemawright.js"), dataDir);
  const editors: DesignConnection[] = [];
  const held: Held = {};
  try {
    for (const cookie of cookies) {
      const editor = connectDesign(
        designId,
        holdable(endpointFor(server.url, cookie), editors.length < TIMED ? {} : held),
      );
      editors.push(editor);
      await editor.whenSaved();
    }
    const received = await editTogether(editors, design, held);
    const delivered = received.flat().length;
    const delays = received
      .slice(0, TIMED)
      .flat()
      .sort((a, b) => a - b);
    await server.kill("SIGKILL");
    const edits = EDITORS * SECONDS;
    const stored = (await storedColumns(dataDir, designId)) - design.tables.flatMap(({ columns }) => columns).length;
    const percentile = (share: number): number => delays[Math.floor(delays.length * share)] ?? NaN;
    console.log(`${EDITORS} editors, ${TABLES} tables: ${edits} edits made, ${stored} stored, ${delivered} delivered`);
    return {
      liveP50Ms: percentile(0.5),
      liveP95Ms: percentile(0.95),
      liveP99Ms: percentile(0.99),
      liveEditsLost: edits - stored,
      liveDeliveriesLost: edits * (EDITORS - 1) - delivered,
    };
  } finally {
    for (const { close } of editors) close();
    await server.kill("SIGKILL");
    rmSync(dataDir, { recursive: true });
  }
}

export const liveBenchmark: Benchmark = { name: "live", run };
