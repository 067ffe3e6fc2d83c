import { syntaxOf } from "../ddl/syntax";
import { sqlserverEngine } from "./engine";
import { typeChoices } from "./types";

export const sqlserverSyntax = syntaxOf(sqlserverEngine, typeChoices);
