import { tokensOf } from "@/lib/dialects/ddl/text/lexer";
import { isName } from "@/lib/dialects/ddl/text/token";
import { USUAL_COLLATION } from "@/lib/dialects/mysql/migrate/open-charsets";
import type { Catalog } from "../postgresql/catalog";

type Row = (string | null)[];

/** In each, the first value names an object, and the others are facts about it. The order of columns is no fact. */
const QUERIES = [
  `SELECT CONCAT('table ', table_name), table_type, engine, table_collation, table_comment, create_options
     FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type <> 'VIEW'`,
  `SELECT CONCAT('column ', table_name, '.', column_name), column_type, IF(is_nullable = 'NO', 'required', NULL),
       column_default, extra, generation_expression, collation_name, column_comment
     FROM information_schema.columns WHERE table_schema = DATABASE()`,
  `SELECT CONCAT('index ', index_name, ' on ', table_name), IF(non_unique, NULL, 'unique'), index_type, column_name,
       sub_part, collation, index_comment
     FROM information_schema.statistics WHERE table_schema = DATABASE() ORDER BY seq_in_index`,
  `SELECT CONCAT('foreign key ', constraint_name), table_name, column_name, referenced_table_name, referenced_column_name
     FROM information_schema.key_column_usage
     WHERE table_schema = DATABASE() AND referenced_table_name IS NOT NULL ORDER BY ordinal_position`,
  `SELECT CONCAT('foreign key ', constraint_name),
       REPLACE(CONCAT('on update ', update_rule, ' on delete ', delete_rule), 'NO ACTION', 'RESTRICT')
     FROM information_schema.referential_constraints WHERE constraint_schema = DATABASE()`,
  `SELECT CONCAT('check ', constraint_name), check_clause
     FROM information_schema.check_constraints WHERE constraint_schema = DATABASE() ORDER BY 2`,
  `SELECT CONCAT('partition ', partition_name, ' of ', table_name), partition_method, partition_description
     FROM information_schema.partitions WHERE table_schema = DATABASE() AND partition_name IS NOT NULL`,
  `SELECT CONCAT('view ', table_name), view_definition FROM information_schema.views WHERE table_schema = DATABASE()`,
];

/** The server keeps these as they were typed. */
const PROGRAMS = `
  SELECT CONCAT('trigger ', trigger_name), CONCAT_WS(' ', action_timing, event_manipulation, event_object_table, action_statement)
    FROM information_schema.triggers WHERE trigger_schema = DATABASE()
  UNION ALL SELECT CONCAT(LOWER(routine_type), ' ', routine_name), routine_definition
    FROM information_schema.routines WHERE routine_schema = DATABASE()
  UNION ALL SELECT CONCAT('event ', event_name), event_definition
    FROM information_schema.events WHERE event_schema = DATABASE()`;

/** A design that names no collation takes any server's default for it. */
const withoutUsualCollation = (fact: string): string => (USUAL_COLLATION.test(fact) ? fact.replace(/_.*/, "") : fact);

function inOneSpelling(program: string): string {
  const tokens = tokensOf(program, "mariadb").filter(({ key }) => key !== "(" && key !== ")");
  return tokens.map((token) => (isName(token) ? token.value.toLowerCase() : token.raw.replace("!=", "<>"))).join(" ");
}

/** Each of the user's objects, and what the server says about it. */
export async function readCatalog(select: (query: string) => Promise<Row[]>): Promise<Catalog> {
  const catalog = new Map<string, string>();
  const note = (object: string, facts: string): unknown =>
    catalog.set(object, [catalog.get(object) ?? [], facts].flat().join("; "));
  for (const query of QUERIES) {
    for (const [object, ...facts] of await select(query))
      note(object ?? "", facts.flatMap((fact) => (fact ? withoutUsualCollation(fact) : [])).join(", "));
  }
  for (const [object, text] of await select(PROGRAMS)) note(object ?? "", inOneSpelling(text ?? ""));
  return catalog;
}
