import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { connectDesign, type DesignConnection } from "@/lib/collab/connection";
import type { Outbox } from "@/lib/collab/outbox";
import type { Role } from "@/lib/collab/roles";
import type { Outcome } from "@/lib/schema/outcome";
import { services } from "../services";
import type { Environment } from "../settings";
import { endpointFor } from "./endpoint";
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

/** A new guest who has this role in a design. */
export async function visitAs(role: Role, origin: string, designId: string): Promise<Visitor> {
  const visitor = await visit(origin);
  await services().db.member.create({ data: { designId, userId: visitor.userId, role } });
  return visitor;
}

/** Sends one of the account forms as the visitor's browser would, and gives who the browser is afterwards. */
export async function submit({ origin, cookie }: Omit<Visitor, "userId">, form: string, body: unknown) {
  const request = { method: "POST", headers: { origin, cookie }, body: JSON.stringify(body) };
  const response = await fetch(`${origin}/api/account/${form}`, request);
  const now = response.headers.getSetCookie()[0]?.split(";")[0] ?? cookie;
  const userId = await (await fetch(`${origin}/sign-in`, { headers: { cookie: now } })).text();
  const outcome = (await response.json()) as Outcome<{ designId?: string }>;
  return { status: response.status, outcome, origin, cookie: now, userId };
}

export const refusal = (text: string) => ({ ok: false, problems: [{ message: expect.stringContaining(text) }] });

/** A new server, which runs until the test ends, and a browser that has never been there. */
export async function newServer(environment?: Environment): Promise<Visitor> {
  const server = await startPagelessServer(temporaryFolder(), 0, environment);
  onTestFinished(server.close);
  return { origin: server.url, cookie: "", userId: "" };
}

/** The first guest of a new server, which runs until the test ends. */
export async function visitNewServer(): Promise<Visitor> {
  return visit((await newServer()).origin);
}

/** Connects as the visitor's browser would, until the test ends. */
export function connectAs({ origin, cookie }: Visitor, designId: string, outbox?: Outbox): DesignConnection {
  const connection = connectDesign(designId, { ...endpointFor(origin, cookie), outbox });
  onTestFinished(connection.close);
  return connection;
}

export async function openAs(visitor: Visitor, designId: string, outbox?: Outbox) {
  const connection = connectAs(visitor, designId, outbox);
  await connection.whenSaved();
  const store = connection.state.getState().designStore!;
  const save = () => connection.state.getState().save;
  return {
    ...connection,
    save,
    store,
    peers: () => [...connection.presence.store.getState().peers.values()],
    design: () => store.getState().design,
    apply: store.getState().apply,
    becomes: (status: string) => expect.poll(save).toBe(status),
  };
}
