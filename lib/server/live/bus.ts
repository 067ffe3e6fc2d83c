import { randomUUID } from "node:crypto";
import type { Logger } from "pino";
import type { ServerMessage } from "@/lib/collab/protocol";
import { StartupError } from "../startup-error";

/** Whose sockets to check. With neither field, everyone's. */
export interface SocketScope {
  designId?: string;
  userId?: string;
}

export type BusEvent =
  /** An update has been stored. A large one is left out, and read from storage. */
  | { kind: "stored"; designId: string; base64?: string }
  | { kind: "message"; designId: string; message: ServerMessage }
  /** Someone has opened the design, and knows nobody yet. */
  | { kind: "arrival"; designId: string }
  | ({ kind: "access" } & SocketScope)
  /** Events may have been lost. */
  | { kind: "gap" };

/** Carries events to every instance of the server. Storage is the truth: an event only says to look, or saves looking. */
export interface Bus {
  /** Whether there can be other instances. */
  shared: boolean;
  /** Resolves once this instance has acted on it, and never rejects. */
  publish: (event: BusEvent) => Promise<void>;
  tellOthers: (event: BusEvent) => void;
  subscribe: (listener: (event: BusEvent) => Promise<void> | void) => void;
  close: () => void;
}

type Relay = Pick<Bus, "tellOthers" | "close">;

async function openRedis(url: string, channel: string, log: Logger, deliver: Bus["publish"]): Promise<Relay> {
  const { Redis } = await import("ioredis");
  const me = randomUUID();
  const connect = (): InstanceType<typeof Redis> =>
    new Redis(url, { lazyConnect: true, enableOfflineQueue: false, autoResubscribe: false }).on("error", (error) =>
      log.warn({ cause: error.message }, "Redis does not answer"),
    );
  const [speaker, listener] = [connect(), connect()];
  const close = (): void => [speaker, listener].forEach((client) => client.disconnect());
  // What cannot be sent is made up for by the gap that follows the reconnection.
  const tellOthers = (event: BusEvent): void =>
    void speaker.publish(channel, JSON.stringify({ from: me, event })).catch(() => 0);
  try {
    await Promise.all([speaker.connect(), listener.connect()]);
    await listener.subscribe(channel);
  } catch (error) {
    close();
    throw new StartupError(`Cannot reach the Redis in REDIS_URL: ${(error as Error).message}`);
  }
  speaker.on("ready", () => tellOthers({ kind: "gap" }));
  listener.on("ready", () => {
    listener.subscribe(channel).then(
      () => deliver({ kind: "gap" }),
      () => listener.disconnect(true),
    );
  });
  listener.on("message", (_channel: string, text: string) => {
    const { from, event } = JSON.parse(text) as { from: string; event: BusEvent };
    if (from !== me) void deliver(event);
  });
  return { tellOthers, close };
}

/** `name` is the same for all instances on one database, and keeps them apart from others on the same Redis. */
export async function openBus(redisUrl: string | undefined, name: string, log: Logger): Promise<Bus> {
  const listeners: Parameters<Bus["subscribe"]>[0][] = [];
  const deliver = async (event: BusEvent): Promise<void> => {
    for (const result of await Promise.allSettled(listeners.map(async (listener) => listener(event)))) {
      if (result.status === "rejected") log.error(result.reason, `A "${event.kind}" event was not handled`);
    }
  };
  const relay = redisUrl ? await openRedis(redisUrl, `schemawright:${name}`, log, deliver) : undefined;
  return {
    shared: relay !== undefined,
    publish(event) {
      relay?.tellOthers(event);
      return deliver(event);
    },
    tellOthers: (event) => relay?.tellOthers(event),
    subscribe: (listener) => void listeners.push(listener),
    close: () => relay?.close(),
  };
}

const MOST_CARRIED_BYTES = 64 * 1024;

export function storedEvent(designId: string, update: Uint8Array): BusEvent {
  const base64 = update.length > MOST_CARRIED_BYTES ? undefined : Buffer.from(update).toString("base64");
  return { kind: "stored", designId, base64 };
}
