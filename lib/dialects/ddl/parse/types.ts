import type { Cursor } from "../text/cursor";
import { wordSet, type Token } from "../text/token";

export const CONSTRAINT_WORDS = "CONSTRAINT PRIMARY NOT NULL UNIQUE CHECK DEFAULT COLLATE REFERENCES";
const TYPE_ENDS = wordSet(`${CONSTRAINT_WORDS} AS DEFERRABLE`);
/** Words that carry on a type's name: `double precision`, `int unsigned`. */
const TYPE_WORDS = wordSet(`PRECISION VARYING UNSIGNED SIGNED ZEROFILL BINARY ASCII UNICODE BYTE VARCHAR VARBINARY`);

export function parseTypeTokens(cursor: Cursor): Token[] {
  const from = cursor.at;
  if (cursor.dialect === "sqlite") {
    while (cursor.seesName() && !TYPE_ENDS.has(cursor.key()) && !cursor.sees("GENERATED", "ALWAYS")) cursor.at++;
    if (cursor.at > from && cursor.sees("(")) cursor.group();
    return cursor.since(from);
  }
  if (TYPE_ENDS.has(cursor.key())) cursor.fail("a type");
  cursor.accept("NATIONAL");
  cursor.qualifiedName("a type");
  while (TYPE_WORDS.has(cursor.key())) cursor.at++;
  if (cursor.sees("(")) cursor.group();
  while (TYPE_WORDS.has(cursor.key())) cursor.at++;
  return cursor.since(from);
}
