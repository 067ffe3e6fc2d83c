import { syntaxOf } from "../ddl/syntax";
import { sqliteEngine } from "./engine";
import { typeChoices } from "./types";

export const sqliteSyntax = syntaxOf(sqliteEngine, typeChoices);
