import type { Design } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { pascal } from "../code/cases";
import { rust } from "../code/rust";
import type { Tool } from "../orm/model";
import { writeModels } from "../orm/view";
import { contextOf, snakeName } from "./context";
import { modelsFile } from "./models";
import { schemaFile } from "./schema";

const tool: Tool = {
  label: "Diesel",
  dialects: ["postgresql", "mysql", "mariadb", "sqlite"],
  language: rust,
  memberName: snakeName,
  enumMemberName: (words) => rust.identifier(pascal(words)),
  reservedTypes: `AsExpression Associations Backend Box Clone Copy Debug Eq Err FromSql FromSqlRow Hash Identifiable
    Insertable Mysql None Ok Option Output PartialEq Pg Queryable Result Selectable Self_ Some Sqlite String Text ToSql Vec`,
  reservedMembers: "all_columns columns diesel dsl star table",
  describesOnly: true,
  holds: () => ["namespaces", "generated", "alwaysIdentity", "foreignKeys", "compositeForeignKeys"],
};

export function writeDiesel(design: Design): Writing {
  return writeModels(design, tool, (view) => {
    const context = contextOf(view);
    // The structs come first, since an enum that no column uses still needs its SQL type in the schema.
    const models = modelsFile(context);
    return [schemaFile(context), models];
  });
}
