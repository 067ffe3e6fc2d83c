import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { connectDesign, type DesignConnection } from "@/lib/collab/connection";
import type { Outcome } from "@/lib/schema/outcome";
import { startPagelessServer } from "./pageless-server";

export interface Visitor {
  userId: string;
  cookie: string;
  origin: string;
}

export function temporaryFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), "schemawright-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new Error(JSON.stringify(outcome.problems));
  return outcome.value;
}

/** A new guest of a pageless server. */
export async function visit(origin: string): Promise<Visitor> {
  const response = await fetch(origin);
  return { origin, userId: await response.text(), cookie: response.headers.getSetCookie()[0]!.split(";")[0]! };
}

/** The first guest of a new server, which runs until the test ends. */
export async function visitNewServer(): Promise<Visitor> {
  const server = await startPagelessServer(temporaryFolder());
  onTestFinished(server.close);
  return visit(server.url);
}

/** Connects as the visitor's browser would, until the test ends. */
export function connectAs({ origin, cookie }: Visitor, designId: string): DesignConnection {
  class BrowserSocket extends WebSocket {
    constructor(url: string) {
      super(url, { origin, headers: { cookie } });
      // A browser's socket does not throw when it is closed while connecting.
      this.on("error", () => {});
    }
  }
  const connection = connectDesign(designId, { origin, WebSocket: BrowserSocket });
  onTestFinished(connection.close);
  return connection;
}

export async function openAs(visitor: Visitor, designId: string) {
  const connection = connectAs(visitor, designId);
  await connection.whenSaved();
  const store = connection.state.getState().designStore!;
  const save = () => connection.state.getState().save;
  return {
    ...connection,
    save,
    design: () => store.getState().design,
    apply: store.getState().apply,
    becomes: (status: string) => expect.poll(save).toBe(status),
  };
}
