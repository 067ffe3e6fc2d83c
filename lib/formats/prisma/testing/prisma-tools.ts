import { readFileSync } from "node:fs";
import * as wasm from "@prisma/prisma-schema-wasm";
import type { Design } from "@/lib/schema/model";
import { describeProblem } from "@/lib/schema/outcome";
import type { WriteOptions } from "../../format";
import { readPrisma } from "../read/read-prisma";
import { writePrisma } from "../write/write-prisma";

/** This validator is for Prisma 7, which refuses the connection settings of 5 and 6. */
export function asPrisma7(text: string): string {
  return text
    .replace(/^[ \t]*(url|directUrl|shadowDatabaseUrl)\s*= (env\(|").*$/gm, "")
    .replace(/"metrics", |, "metrics"|"metrics"/, "");
}

/** What Prisma's validator says of a schema: nothing, if it is valid. */
export function prismaErrors(text: string): string {
  try {
    wasm.validate(JSON.stringify({ prismaSchema: [["schema.prisma", asPrisma7(text)]], noColor: true }));
    return "";
  } catch (error) {
    return JSON.parse((error as Error).message).message;
  }
}

export function prismaFormat(text: string): string {
  const options = { textDocument: { uri: "file:/schema.prisma" }, options: { tabSize: 2, insertSpaces: true } };
  return JSON.parse(wasm.format(JSON.stringify([["schema.prisma", text]]), JSON.stringify(options)))[0][1];
}

export interface PrismaModel {
  name: string;
  dbName: string | null;
  fields: {
    name: string;
    dbName?: string;
    kind: string;
    isRequired: boolean;
    isList: boolean;
    documentation?: string;
  }[];
}

export function prismaModels(text: string): PrismaModel[] {
  return JSON.parse(wasm.get_dmmf(JSON.stringify({ prismaSchema: [["schema.prisma", asPrisma7(text)]] }))).datamodel
    .models;
}

export function fixture(name: string): string {
  return readFileSync(new URL(`../fixtures/${name}.prisma`, import.meta.url), "utf8");
}

export function read(text: string): Design {
  const outcome = readPrisma([{ path: "schema.prisma", text }]);
  if (!outcome.ok) throw new Error(outcome.problems.map(describeProblem).join("\n"));
  return outcome.value.design;
}

export function write(design: Design, options?: WriteOptions): string {
  return writePrisma(design, options).files[0]!.text;
}

export const PROVIDERS = ["postgresql", "cockroachdb", "mysql", "sqlite", "sqlserver", "mongodb"];

/** The schema's lines without their padding, to look for one. */
export function linesOf(text: string): string[] {
  return text.split("\n").map((line) => line.trim().replace(/ +/g, " "));
}
