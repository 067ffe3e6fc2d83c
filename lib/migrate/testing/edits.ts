import type { Edit } from "./plans";

export interface TriedEdit extends Edit {
  /** Run on the old schema. */
  rows?: string;
  /** A query after the up, and the one value that it gives. */
  then?: [query: string, value: unknown];
}

/** An edit in which both scripts are the same but for the parts in `«before|after»`. */
export function edit(script: string, more: Partial<TriedEdit> = {}): TriedEdit {
  const side = (group: string) => script.replace(/«([^|»]*)\|([^»]*)»/g, group);
  return { before: side("$1"), after: side("$2"), ...more };
}

export const COLUMN_EDITS: Record<string, TriedEdit> = {
  "a column is split in two": edit("CREATE TABLE people («name text NOT NULL|given text NOT NULL, family text»)", {
    using: { "people.given": "split_part(name, ' ', 1)", "people.family": "split_part(name, ' ', 2) -- the rest" },
    rows: "INSERT INTO people VALUES ('Ada King')",
    then: ["SELECT family || ', ' || given FROM people", "King, Ada"],
  }),
  "a table is folded into a column": edit(
    `«CREATE TABLE kinds (id serial PRIMARY KEY, label text);|»
     CREATE TABLE things («kind_id int REFERENCES kinds|kind text»)`,
    {
      using: { "things.kind": "(SELECT label FROM kinds WHERE id = kind_id)" },
      rows: "INSERT INTO kinds VALUES (1, 'tool'); INSERT INTO things VALUES (1)",
      then: ["SELECT kind FROM things", "tool"],
    },
  ),
  "a column is filled under a deferred constraint": edit(
    "CREATE TABLE t (a int UNIQUE DEFERRABLE INITIALLY DEFERRED «|NOT NULL DEFAULT 7»)",
    { rows: "INSERT INTO t VALUES (NULL)", then: ["SELECT a FROM t", 7] },
  ),
  "types change that have no direct cast": edit(
    `CREATE TABLE t (a «smallint DEFAULT 0|boolean DEFAULT false», b «text|text[]», c «int[]|text[]», d «text|jsonb»,
       e «text|uuid», f «json|jsonb», g «bit(1)|varbit», h «timestamp|date», i «text[]|jsonb»)`,
    {
      rows: "INSERT INTO t (a, b, c, d) VALUES (1, 'x,y', '{1}', '[2]')",
      then: ["SELECT concat_ws(' ', a, b[1], c[1], d->0) FROM t", "t x,y 1 2"],
    },
  ),
  "a serial becomes an identity": edit("CREATE TABLE t (id «serial|bigint GENERATED ALWAYS AS IDENTITY», n int)", {
    rows: "INSERT INTO t (n) VALUES (1), (2)",
    then: ["INSERT INTO t (n) VALUES (3) RETURNING id::int", 3],
  }),
  "an integer becomes a serial": edit("CREATE TABLE t (id «int|serial»)", {
    rows: "INSERT INTO t VALUES (41), (NULL)",
    then: ["SELECT max(id) FROM t", 42],
  }),
  "a serial's sequence changes its step and keeps its place": edit(
    "CREATE TABLE t (id serial); «|ALTER SEQUENCE t_id_seq INCREMENT 10»",
    { rows: "INSERT INTO t DEFAULT VALUES", then: ["INSERT INTO t DEFAULT VALUES RETURNING id", 11] },
  ),
  "a sequence's lower bound passes it": edit("CREATE SEQUENCE s «|MINVALUE 100»", {
    rows: "SELECT nextval('s')",
    then: ["SELECT nextval('s')::int", 100],
  }),
  "a generated column keeps its values when it stops": edit(
    "CREATE TABLE t (a «int|bigint», b int «GENERATED ALWAYS AS (a * 2) STORED|»); CREATE INDEX ON t (b)",
    { rows: "INSERT INTO t VALUES (4)", then: ["SELECT b FROM t", 8] },
  ),
  "settings change": edit(
    `CREATE «|UNLOGGED» TABLE t (a text) «WITH (fillfactor = 70)|WITH (autovacuum_enabled = false)»;
     «|ALTER TABLE t REPLICA IDENTITY FULL, ALTER a SET STORAGE EXTERNAL, FORCE ROW LEVEL SECURITY»`,
  ),
};

export const NAME_EDITS: Record<string, TriedEdit> = {
  "two tables swap names": edit(
    "CREATE TABLE «a|b» (x serial PRIMARY KEY); CREATE TABLE «b|a» (x serial PRIMARY KEY)",
    {
      renames: { a: "b", b: "a" },
      rows: "INSERT INTO a VALUES (5)",
      then: ["SELECT x FROM b", 5],
    },
  ),
  "a table is archived and its name is used again": edit(
    "CREATE TABLE logs (id serial PRIMARY KEY); «|CREATE TABLE archive (id serial PRIMARY KEY)»",
    { renames: { logs: "archive" }, rows: "INSERT INTO logs DEFAULT VALUES", then: ["SELECT id FROM archive", 1] },
  ),
  "a table moves to another schema": edit(
    "«|CREATE SCHEMA app;» CREATE TABLE «|app.»t (id serial PRIMARY KEY); CREATE VIEW v AS SELECT id FROM «|app.»t",
    { renames: { t: "app.t" }, rows: "INSERT INTO t DEFAULT VALUES", then: ["SELECT id FROM v", 1] },
  ),
  "a table gives its name to an enum": edit("«CREATE TABLE kind (a int)|CREATE TYPE kind AS ENUM ('a')»"),
};

export const TYPE_EDITS: Record<string, TriedEdit> = {
  "a composite type gains an attribute": edit("CREATE TYPE p AS («|z int, »a text); CREATE TABLE t (p p)", {
    rows: "INSERT INTO t VALUES (ROW('x')), (NULL)",
    then: ["SELECT string_agg(coalesce(p::text, '-'), ' ') FROM t", "(,x) -"],
  }),
  "a collation and a text search configuration come with their users": edit(
    `«|CREATE COLLATION c FROM "C"; CREATE TEXT SEARCH CONFIGURATION s (COPY = simple);» CREATE TABLE t (a text «|COLLATE c»);
     «|CREATE INDEX ON t USING gin (to_tsvector('s', a))»`,
  ),
  "an enum value is mapped away": edit(
    `CREATE TYPE size AS ENUM ('s', «'xl', 'big'|'large'»);
     CREATE DOMAIN sizes AS size[];
     CREATE TABLE cups (size size DEFAULT 's' CHECK (size >= 's'), others sizes);
     CREATE FUNCTION is_small(size) RETURNS boolean RETURN $1 = 's';
     CREATE VIEW small AS SELECT * FROM cups WHERE is_small(size)`,
    {
      renames: { "size.big": "large" },
      using: { "cups.size": "replace(size::text, 'xl', 'large')::size" },
      rows: "INSERT INTO cups VALUES ('xl', '{big}')",
      then: ["SELECT size || ' ' || others[1] FROM cups", "large large"],
    },
  ),
  "text becomes an enum that gains the value": edit(
    "CREATE TYPE mood AS ENUM («|'sad', »'ok'); CREATE TABLE t (m «text|mood»)",
    { rows: "INSERT INTO t VALUES ('sad')", then: ["SELECT m FROM t", "sad"] },
  ),
  "a default loses its enum value": edit("CREATE TYPE e AS ENUM ('a'«, 'b'|»); CREATE TABLE t (c e DEFAULT «'b'|'a'»)"),
  "a domain changes its base": edit(
    "CREATE DOMAIN d AS «int|text» CHECK (VALUE IS NOT NULL); CREATE TABLE t (a d, b d[])",
    { rows: "INSERT INTO t VALUES (1, '{2}')", then: ["SELECT a || b[1] FROM t", "12"] },
  ),
  "a composite type changes": edit("CREATE TYPE pair AS (a «int|bigint», b text); CREATE TABLE t (p pair)", {
    rows: "INSERT INTO t VALUES ((1, 'x'))",
    then: ["SELECT (p).b FROM t", "x"],
  }),
  "an extension comes with its first column": edit(
    "«|CREATE EXTENSION citext;» CREATE TABLE t (a «text|citext» UNIQUE)",
  ),
};

export const DEPENDANT_EDITS: Record<string, TriedEdit> = {
  "tables that refer to one another become logged": edit(
    `CREATE «UNLOGGED|» TABLE a (id int); CREATE «UNLOGGED|» TABLE b (id int PRIMARY KEY);
     ALTER TABLE a ADD FOREIGN KEY (id) REFERENCES b`,
  ),
  "a stored column becomes generated": edit(
    "CREATE TABLE t (a int, b int «|GENERATED ALWAYS AS (a * 2) STORED»); CREATE INDEX ON t (b)",
    { rows: "INSERT INTO t VALUES (1, 9)", then: ["SELECT b FROM t", 2] },
  ),
  "a function under everything changes its result": edit(
    `CREATE FUNCTION f(int) RETURNS «int|bigint» IMMUTABLE RETURN $1;
     CREATE DOMAIN d AS int CHECK (f(VALUE) > 0);
     CREATE TABLE t (a int DEFAULT f(1) CHECK (f(a) > 0), b bigint GENERATED ALWAYS AS (f(a)) STORED, c d);
     CREATE INDEX ON t (f(a)); CREATE MATERIALIZED VIEW m AS SELECT f(a) FROM t; CREATE INDEX ON m (f);
     COMMENT ON COLUMN m.f IS 'kept'`,
    { rows: "INSERT INTO t DEFAULT VALUES", then: ["SELECT f::int FROM m", 1] },
  ),
  "a new table's default reads the table": edit(
    `«|CREATE TABLE t (n bigint); CREATE FUNCTION next() RETURNS bigint RETURN (SELECT max(n) FROM t);
       ALTER TABLE t ALTER n SET DEFAULT next()»`,
  ),
  "a view takes every column": edit("CREATE TABLE t (a int«|, b int»); CREATE VIEW v AS SELECT * FROM t"),
  "a view rests on a primary key": edit(
    "CREATE TABLE t (a int PRIMARY KEY «|WITH (fillfactor = 50)», b int); CREATE VIEW v AS SELECT a, b FROM t GROUP BY a",
  ),
};

const EVENTS = `CREATE TABLE owners (id int PRIMARY KEY);
  CREATE TABLE events (id int, day int CHECK (day > 0), owner int REFERENCES owners, PRIMARY KEY (id, day))
    PARTITION BY RANGE (day);
  CREATE INDEX ON events (owner);`;

export const FAMILY_EDITS: Record<string, TriedEdit> = {
  "a partition changes its bounds": edit(
    `${EVENTS} CREATE TABLE early PARTITION OF events FOR VALUES FROM (1) TO («5|9»)`,
    {
      rows: "INSERT INTO events VALUES (1, 2)",
      then: ["SELECT day FROM early", 2],
    },
  ),
  "a partition leaves": edit(
    `${EVENTS} CREATE TABLE early «PARTITION OF events DEFAULT|(id int NOT NULL, day int NOT NULL, owner int)»`,
    { rows: "INSERT INTO events VALUES (1, 2)", then: ["SELECT day FROM early", 2] },
  ),
  "a partition that is referred to is replaced": edit(
    `${EVENTS} CREATE TABLE «early|late» PARTITION OF events DEFAULT;
     CREATE TABLE notes (id int, day int, FOREIGN KEY (id, day) REFERENCES events)`,
  ),
  "a partitioned table's columns change": edit(
    `CREATE TABLE t (k int, «a|b» «int|bigint NOT NULL DEFAULT 1», «gone int|fresh serial») PARTITION BY LIST (k);
     CREATE TABLE t1 PARTITION OF t DEFAULT PARTITION BY HASH (k);
     CREATE TABLE t2 PARTITION OF t1 FOR VALUES WITH (MODULUS 1, REMAINDER 0);
     CREATE UNIQUE INDEX ON t (k, «a|b»);
     «|CREATE TABLE u (k int, b bigint, FOREIGN KEY (k, b) REFERENCES t (k, b))»`,
    { renames: { "t.a": "b" }, rows: "INSERT INTO t VALUES (1, 3)", then: ["SELECT b::int + fresh FROM t2", 4] },
  ),
  "a table joins with an index like its parent's": edit(
    `CREATE TABLE t (k int) PARTITION BY LIST (k); CREATE INDEX ON t (k);
     CREATE TABLE t1 «(k int)|PARTITION OF t DEFAULT»; CREATE INDEX own ON t1 (k)`,
  ),
  "an index goes that a partition's key is attached to": edit(
    `CREATE TABLE t (k int NOT NULL) PARTITION BY LIST (k);
     CREATE TABLE t1 PARTITION OF t (PRIMARY KEY (k)) FOR VALUES IN (1);
     «CREATE TABLE t2 PARTITION OF t (UNIQUE (k)) DEFAULT; CREATE UNIQUE INDEX ON t (k)|»`,
  ),
  "an index is made on the parent only": edit(
    `CREATE TABLE t (k int NOT NULL) PARTITION BY LIST (k); CREATE TABLE t1 PARTITION OF t DEFAULT;
     «|CREATE INDEX i ON ONLY t (k); ALTER TABLE ONLY t ADD PRIMARY KEY (k)»`,
  ),
  "an index on the parent only gets its partition's": edit(
    `CREATE TABLE t (k int) PARTITION BY LIST (k); CREATE TABLE t1 PARTITION OF t DEFAULT; CREATE INDEX i ON ONLY t (k);
     «|CREATE INDEX i1 ON t1 (k); ALTER INDEX i ATTACH PARTITION i1»`,
  ),
  "a new family has an index and a key on the parent only": edit(
    `«|CREATE TABLE t (k int NOT NULL) PARTITION BY LIST (k); CREATE TABLE t1 PARTITION OF t DEFAULT;
     CREATE INDEX i ON ONLY t (k); ALTER TABLE ONLY t ADD UNIQUE (k)»`,
  ),
  "a table starts to inherit": edit(
    "CREATE TABLE base (a int CHECK (a > 0)«|, b text»); CREATE TABLE child («a int, |»c int) «|INHERITS (base)»",
    { rows: "INSERT INTO child (a) VALUES (1)", then: ["SELECT a FROM base", 1] },
  ),
  "a child differs from its parent": edit(
    `CREATE TABLE base (a int «NOT NULL DEFAULT 1|DEFAULT 2»«|, b int DEFAULT 3»); CREATE TABLE child () INHERITS (base);
     «|ALTER TABLE child ALTER a SET NOT NULL, ALTER a SET DEFAULT 1, ALTER b DROP DEFAULT; COMMENT ON COLUMN child.b IS 'own'»`,
  ),
};

/** These copy a table, which has no online form. */
export const PARTITIONING_EDITS: Record<string, TriedEdit> = {
  "a table becomes partitioned, under a view and a foreign key": edit(
    `CREATE TABLE t (id int GENERATED ALWAYS AS IDENTITY, n serial, «k|kind» text «|NOT NULL DEFAULT 'none'», PRIMARY KEY (id))
       «|PARTITION BY HASH (id); CREATE TABLE t0 PARTITION OF t FOR VALUES WITH (MODULUS 1, REMAINDER 0)»;
     CREATE INDEX ON t (n); CREATE VIEW v AS SELECT id FROM t; CREATE TABLE u (t_id int REFERENCES t)`,
    {
      renames: { "t.k": "kind" },
      rows: "INSERT INTO t (k) VALUES ('a'), (NULL), ('c'); DELETE FROM t WHERE id = 3; INSERT INTO u VALUES (2)",
      then: [
        `WITH added AS (INSERT INTO t DEFAULT VALUES RETURNING id, n)
         SELECT concat_ws(' ', (SELECT string_agg(kind, ' ' ORDER BY id) FROM t), id, n) FROM added`,
        "a none 4 4",
      ],
    },
  ),
  "a partition key changes its type, and the partitions stay": edit(
    `CREATE TABLE t (k «int|bigint» PRIMARY KEY) PARTITION BY RANGE (k);
     CREATE TABLE t1 PARTITION OF t FOR VALUES FROM (0) TO (9); «CREATE TABLE t2 PARTITION OF t DEFAULT|CREATE TABLE t3 PARTITION OF t DEFAULT»`,
    { rows: "INSERT INTO t VALUES (1), (20)", then: ["SELECT sum(k)::int FROM t", 21] },
  ),
};
