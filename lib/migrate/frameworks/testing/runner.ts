import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import type { Operation } from "../framework";
import { FOLDER, type STORIES } from "./stories";

/** One session of a throwaway database. */
export interface Session {
  /** Sends the text in one piece, and gives the last rows. */
  send: (sql: string) => Promise<unknown[][]>;
  close: () => Promise<void>;
}

export interface Database {
  dialect: keyof typeof STORIES;
  /** For SQLite the file's path, and for MariaDB the socket's. */
  address: string;
  connect: () => Promise<Session>;
  /** Sorted lines about all but the tools' own tables. */
  catalog: () => Promise<string[]>;
}

/** A project's folder, with the migrations in `FOLDER`, and its database. */
export interface Project {
  root: string;
  database: Database;
}

/** Drives one tool. Nothing but the files tells it what to apply, and in what order. */
export interface Runner {
  /** All that is pending, in one run, as a deploy would. */
  apply: (project: Project) => Promise<unknown>;
  /** The latest first. */
  revert: (project: Project, operations: Operation[]) => Promise<unknown>;
}

export const folderOf = ({ root }: Project): string => path.join(root, FOLDER);
export const readIn = ({ root }: Project, name: string): string => readFileSync(path.join(root, name), "utf8");
export const countOf = (operations: Operation[]): number => operations.flatMap(({ ups }) => ups).length;
export const revertCommands = (operations: Operation[]): string[] =>
  operations.flatMap(({ revert }) => revert.commands);

export function filesIn(project: Project, pattern: RegExp): string[] {
  const names = readdirSync(folderOf(project), { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).sort(new Intl.Collator("en", { numeric: true }).compare);
}

export async function inSession<Value>(database: Database, work: (session: Session) => Promise<Value>): Promise<Value> {
  const session = await database.connect();
  return work(session).finally(session.close);
}

export async function runIn({ root, database }: Project, program: string, ...words: string[]): Promise<string> {
  const env = {
    ...process.env,
    DIALECT: database.dialect,
    DATABASE_URL: database.address,
    PYTHONDONTWRITEBYTECODE: "1",
  };
  try {
    return (await promisify(execFile)(program, words, { cwd: root, env })).stdout;
  } catch (error) {
    const { stdout = "", stderr = "" } = error as { stdout?: string; stderr?: string };
    throw new Error(`${program} failed:\n${(stdout + stderr).slice(-3000)}`, { cause: error });
  }
}
