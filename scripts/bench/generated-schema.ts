const COLUMNS = 12;
const CHAIN = 125;
const AREAS = ["account", "billing", "catalog", "delivery", "event", "invoice", "member", "order", "report", "stock"];
const THINGS = ["entries", "items", "links", "notes", "rules", "states", "totals"];
const PLAIN_COLUMNS = [
  "name varchar(120) NOT NULL",
  "description text",
  "quantity integer NOT NULL DEFAULT 0",
  "amount numeric(12, 2)",
  "is_active boolean NOT NULL DEFAULT true",
  "external_key uuid",
  "settings jsonb",
  "starts_on date",
  "created_at timestamptz NOT NULL DEFAULT now()",
  "updated_at timestamptz",
  "version integer",
];

export function tableName(number: number): string {
  return `${AREAS[Math.floor(number / 10) % AREAS.length]}_${THINGS[number % THINGS.length]}_${number}`;
}

/**
 * PostgreSQL DDL with 12 columns and 1.5 foreign keys a table. Each table points at the one before it, in chains of 125,
 * and every second one at any earlier table too, which makes for long lines that no layout can avoid.
 */
export function generatedSchema(tables: number): string {
  let state = 1;
  const anyBefore = (number: number): number => (state = (state * 48_271) % 2_147_483_647) % number;
  const statements = Array.from({ length: tables }, (_, number) => {
    const targets = [
      ...(number === 0 ? [] : [number % CHAIN ? number - 1 : anyBefore(number)]),
      ...(number % 2 ? [anyBefore(number)] : []),
    ];
    const keys = targets.map(
      (target, at) => `${at ? "owner" : "parent"}_id bigint NOT NULL REFERENCES ${tableName(target)} (id)`,
    );
    const columns = ["id bigint PRIMARY KEY", ...keys, ...PLAIN_COLUMNS].slice(0, COLUMNS);
    return `CREATE TABLE ${tableName(number)} (\n  ${columns.join(",\n  ")}\n);\n`;
  });
  return statements.join("\n");
}
