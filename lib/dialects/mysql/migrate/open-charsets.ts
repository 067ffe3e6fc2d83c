// A dump spells out each character set and collation, and the script that built the database seldom does.
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Table } from "@/lib/schema/model";
import { isBinary, takesTableCharset } from "./normalise";

type Encoding = [charset: string | undefined, collation: string | undefined];

/** What one server or another chooses when it is given only a character set. */
export const USUAL_COLLATION = /^(utf8mb[34]_(general|0900_ai|uca1400_ai)|latin1_swedish|ascii_general)_ci$/;

function leavesOpen([oldCharset, oldCollation]: Encoding, [charset = "utf8mb4", collation]: Encoding): boolean {
  return !collation && charset === oldCharset && (!oldCollation || USUAL_COLLATION.test(oldCollation));
}

const ofTable = ({ options }: Table): Encoding => [options?.CHARSET, options?.COLLATE];
const ofColumn = ({ options, collation }: Column): Encoding => [options?.charset, collation];

function keptInTable(earlier: Design, old: Table, table: Table): Table {
  const [CHARSET, COLLATE] = leavesOpen(ofTable(old), ofTable(table)) ? ofTable(old) : ofTable(table);
  const columns = table.columns.map((column): Column => {
    if (!takesTableCharset(column) || column.collation) return column;
    const before = lookupOf(earlier).column(column.id);
    const [own] = ofColumn(column);
    const inherits = own === table.options?.CHARSET && !table.options?.COLLATE;
    const stays =
      before &&
      (own !== undefined || CHARSET !== undefined) &&
      leavesOpen(ofColumn(before), [own ?? CHARSET, undefined]);
    const [charset, collation] = stays ? ofColumn(before) : inherits ? [CHARSET, COLLATE] : [own];
    return {
      ...column,
      collation: isBinary(column) ? undefined : collation,
      options: { ...column.options, ...(charset && { charset }) },
    };
  });
  return { ...table, columns, options: { ...table.options, ...(CHARSET && { CHARSET }), ...(COLLATE && { COLLATE }) } };
}

/** Where the later design leaves the choice to the server, the server's usual choice stays, and no table is copied for it. */
export function withCharsetsKept(earlier: Design, later: Design): Design {
  const tables = later.tables.map((table) => {
    const old = lookupOf(earlier).table(table.id);
    return old ? keptInTable(earlier, old, table) : table;
  });
  return { ...later, tables };
}
