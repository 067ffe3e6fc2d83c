import { syntaxOf } from "../ddl/syntax";
import { mariadbEngine, mysqlEngine } from "./engine";
import { typeChoices } from "./types";

export const mysqlSyntax = syntaxOf(mysqlEngine, typeChoices("mysql"));
export const mariadbSyntax = syntaxOf(mariadbEngine, typeChoices("mariadb"));
