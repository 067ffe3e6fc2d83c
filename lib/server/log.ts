import type { IncomingMessage, ServerResponse } from "node:http";
import { format } from "node:util";
import { pino, stdTimeFunctions, type DestinationStream, type Logger } from "pino";
import { withoutPasswords } from "@/lib/engines/live/url-text";
import type { Environment } from "./settings";
import { StartupError } from "./startup-error";

const LEVELS = ["debug", "info", "warn", "error", "silent"];
const SECRET_VARIABLES = ["SCHEMAWRIGHT_OIDC_CLIENT_SECRET", "SCHEMAWRIGHT_MODEL_KEY"];
const MOST_DEPTH = 5;

/** An error's other properties hold what it was about: a query's values, a command's password, a request's headers. */
function described(error: Error): object {
  const { name, message, stack = "", cause } = error;
  // Prisma's message quotes the call with its values, and ends with the cause.
  const told = name.startsWith("PrismaClient") ? message.trim().split("\n").at(-1) : message;
  const frames = stack.replace(message, "").match(/(?<=^ {4}at ).*/gm) ?? [];
  const { code } = error as NodeJS.ErrnoException;
  return { type: name, message: told, code, stack: frames, cause: cause instanceof Error ? cause : undefined };
}

function scrubber(environment: Environment): (value: unknown) => unknown {
  const secrets = SECRET_VARIABLES.flatMap((name) => environment[name] || []);
  const scrubbed = (value: unknown, depth: number): unknown => {
    if (typeof value === "string") {
      const text = withoutPasswords(value).replace(/\/join\/[\w-]+/g, "/join/***");
      return secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
    }
    if (typeof value !== "object" || value === null) return value;
    if (depth > MOST_DEPTH) return "…";
    if (Array.isArray(value)) return value.map((item) => scrubbed(item, depth + 1));
    const entries = Object.entries(value instanceof Error ? described(value) : value);
    return Object.fromEntries(entries.map(([key, part]) => [key, scrubbed(part, depth + 1)]));
  };
  return (value) => scrubbed(value, 0);
}

/** JSON lines, from which passwords, keys and the tokens of links are taken out. */
export function createLog(environment: Environment, destination: DestinationStream): Logger {
  const level = environment.SCHEMAWRIGHT_LOG_LEVEL || "info";
  if (!LEVELS.includes(level)) throw new StartupError(`SCHEMAWRIGHT_LOG_LEVEL must be one of: ${LEVELS.join(", ")}.`);
  const scrub = scrubber(environment);
  return pino(
    {
      level,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: (error: unknown) => error },
      hooks: {
        logMethod([first, ...rest], write) {
          write.apply(
            this,
            [first instanceof Error ? { err: first } : first, ...rest].map(scrub) as typeof rest & [string],
          );
        },
      },
    },
    destination,
  );
}

/** Next and other libraries print to the console. */
export function captureConsole(log: Logger): void {
  for (const [method, level] of [
    ["log", "debug"],
    ["warn", "warn"],
    ["error", "error"],
  ] as const) {
    console[method] = (...parts: unknown[]) => {
      const err = parts.find((part) => part instanceof Error);
      log[level]({ err }, format(...parts.filter((part) => typeof part !== "object")));
    };
  }
}

/** The query is left out: single sign-on carries its code there. */
export function logRequest(log: Logger, { method, url = "" }: IncomingMessage, response: ServerResponse): void {
  if (!log.isLevelEnabled("debug")) return;
  const start = performance.now();
  response.once("close", () => {
    const ms = Math.round(performance.now() - start);
    log.debug({ method, path: url.split("?")[0], status: response.statusCode, ms }, "A request was answered");
  });
}
