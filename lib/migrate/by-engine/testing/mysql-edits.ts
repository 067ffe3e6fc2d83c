import { edit, type TriedEdit } from "../../testing/edits";

const PARENT = "CREATE TABLE p (id int PRIMARY KEY);";

export const MYSQL_EDITS: Record<string, TriedEdit> = {
  "numbers and enums change places, and a zero starts to count": edit(
    "CREATE TABLE t (id int «|AUTO_INCREMENT» PRIMARY KEY, a «int|enum('5','1')», b «enum('7','9')|int»)",
    { rows: "INSERT INTO t VALUES (0, 1, '9')", then: ["SELECT concat_ws(' ', id, a, b) FROM t", "0 1 9"] },
  ),
  "a spatial index goes, and another comes": edit("CREATE TABLE t (id int, «a|b» point NOT NULL, SPATIAL KEY («a|b»))"),
  "a column is widened and keeps all else": edit(
    "CREATE TABLE t (id int PRIMARY KEY, a varchar(«5|50») COLLATE utf8mb4_bin NOT NULL DEFAULT 'x' COMMENT 'it''s', KEY (a))",
  ),
  "a column is split in two": edit(
    `CREATE TABLE t («name text NOT NULL|given text NOT NULL, family text»,
      seen timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP)`,
    {
      using: { "t.given": "substring_index(name, ' ', 1)", "t.family": "substring(name, length(given) + 2)" },
      rows: "INSERT INTO t VALUES ('Ada King', '2001-02-03')",
      then: ["SELECT concat(family, ', ', given, ' ', year(seen)) FROM t", "King, Ada 2001"],
    },
  ),
  "a table is folded into a column": edit(
    `«CREATE TABLE kinds (id int PRIMARY KEY, label text);|» CREATE TABLE t («kind_id int REFERENCES kinds (id)|kind text»)`,
    {
      using: { "t.kind": "SELECT label FROM kinds WHERE id = kind_id" },
      rows: "INSERT INTO kinds VALUES (1, 'tool'); INSERT INTO t VALUES (1)",
      then: ["SELECT kind FROM t", "tool"],
    },
  ),
  "a key is converted by an expression, under a check and a generated column": edit(
    `CREATE TABLE t (a «varchar(9)|int» PRIMARY KEY, b int AS (length(a)) VIRTUAL, c int, KEY (b), UNIQUE (c, a), CONSTRAINT k CHECK (length(a) > 0))`,
    {
      using: { "t.a": "replace(a, '#', '')" },
      rows: "INSERT INTO t (a) VALUES ('#12')",
      then: ["SELECT a + b FROM t", "14"],
    },
  ),
  "nulls take a default that only the new type has": edit(
    "CREATE TABLE t (a «enum('x')|enum('x','y') NOT NULL DEFAULT 'y'»)",
    {
      rows: "INSERT INTO t VALUES (NULL)",
      then: ["SELECT a FROM t", "y"],
    },
  ),
  "enum values swap names": edit("CREATE TABLE t (a enum('x','y') NOT NULL DEFAULT 'x', KEY (a))", {
    renames: { "t_a.x": "y", "t_a.y": "x" },
    rows: "INSERT INTO t VALUES ('x')",
    then: ["SELECT a FROM t", "y"],
  }),
  "columns swap names under a check and a foreign key": edit(
    `${PARENT} CREATE TABLE t («a int, b bigint|b int, a int», CONSTRAINT k CHECK («a < b|b < a»), FOREIGN KEY («a|b») REFERENCES p (id))`,
    {
      renames: { "t.a": "b", "t.b": "a" },
      rows: "INSERT INTO p VALUES (1); INSERT INTO t VALUES (1, 2)",
      then: ["SELECT a FROM t", "2"],
    },
  ),
  "a table is renamed under a foreign key, a view and a trigger": edit(
    `${PARENT} CREATE TABLE «t|u» (a int, FOREIGN KEY (a) REFERENCES p (id)); CREATE VIEW v AS SELECT a FROM «t|u»;
     CREATE TRIGGER g BEFORE INSERT ON «t|u» FOR EACH ROW SET new.a = 1`,
    { renames: { t: "u" }, then: ["SELECT count(*) FROM v", "0"] },
  ),
  "names change only in case": edit("CREATE TABLE «T|t» («Name|name» text, «ID|id» int, KEY «K|k» (id))", {
    rows: "INSERT INTO T VALUES ('kept', 1)",
    then: ["SELECT name FROM t", "kept"],
  }),
  "a foreign key goes, and its index with it": edit(
    `${PARENT} CREATE TABLE t (a int«, FOREIGN KEY (a) REFERENCES p (id)|»)`,
  ),
  "a foreign key is renamed and its index is not": edit(
    `${PARENT} CREATE TABLE t (a int, «|KEY old (a),» CONSTRAINT «old|fresh» FOREIGN KEY (a) REFERENCES p (id))`,
  ),
  "a foreign key's own index stays beside a longer one": edit(
    `${PARENT} CREATE TABLE t (a int, b int, «|KEY a (a), KEY ab (a, b),» FOREIGN KEY (a) REFERENCES p (id))`,
  ),
  "a foreign key's only index is the primary key, which changes": edit(
    `${PARENT} CREATE TABLE t (a int NOT NULL, b int NOT NULL, PRIMARY KEY («a, b|b»), FOREIGN KEY (a) REFERENCES p (id))`,
  ),
  "a referenced index is replaced": edit(
    `CREATE TABLE p (a int NOT NULL, b int NOT NULL, «KEY one (a)|PRIMARY KEY (a, b)»); CREATE TABLE t (a int, FOREIGN KEY (a) REFERENCES p (a))`,
  ),
  "the counter moves to a new key": edit(
    "CREATE TABLE t («a int AUTO_INCREMENT PRIMARY KEY|b bigint AUTO_INCREMENT PRIMARY KEY, a int NOT NULL»)",
    { rows: "INSERT INTO t VALUES (7)", then: ["SELECT a FROM t WHERE b > 0", "7"] },
  ),
  "tables change their character set under a foreign key": edit(
    `CREATE TABLE p (a varchar(9) PRIMARY KEY, b text, c enum('x'), d char(2) CHARSET ascii, e varchar(3) BINARY) «CHARSET=latin1|»;
     CREATE TABLE t (a varchar(9), FOREIGN KEY (a) REFERENCES p (a)) «CHARSET=latin1|»`,
    { rows: "INSERT INTO p (a) VALUES ('é')", then: ["SELECT hex(a) FROM p", "C3A9"] },
  ),
  "a table changes its collation and a column does not": edit(
    "CREATE TABLE t (a text «|COLLATE utf8mb4_bin», b text) COLLATE=«utf8mb4_bin|utf8mb4_unicode_ci»",
  ),
  "a table's options change": edit(
    "CREATE TABLE t (a int) «ENGINE=MyISAM MAX_ROWS=9 COMMENT='x'|ROW_FORMAT=COMPACT STATS_PERSISTENT=1»",
  ),
  "a table is partitioned, with a new key": edit(
    `CREATE TABLE t (a int NOT NULL, b int NOT NULL, PRIMARY KEY (a«|, b»))
     «|PARTITION BY RANGE (b) (PARTITION low VALUES LESS THAN (5), PARTITION high VALUES LESS THAN MAXVALUE)»`,
    { rows: "INSERT INTO t VALUES (1, 9)", then: ["SELECT a FROM t PARTITION (high)", "1"] },
  ),
  "a partition is added": edit(
    "CREATE TABLE t (a int) PARTITION BY LIST (a) (PARTITION x VALUES IN (1)«|, PARTITION y VALUES IN (2)»)",
  ),
  "generated columns become stored ones, with their values": edit(
    "CREATE TABLE t (a int, b int «AS (a + 1) VIRTUAL|», c int «AS (a + 2) STORED|», KEY (b))",
    { rows: "INSERT INTO t (a) VALUES (1)", then: ["SELECT b * c FROM t", "6"] },
  ),
  "checks move between columns and the table": edit(
    "CREATE TABLE t (a int «CHECK (a > 0)|», b «longtext|json», c int CHECK (c > «1|2»), «CHECK (c < 9), |»CHECK (a < c)«|, CHECK (a > 0)»)",
  ),
  "a column with a check of its own is renamed, and then the check goes": edit(
    "CREATE TABLE t («a int CHECK (a > 0), j json|b int, k json»)",
    {
      renames: { "t.a": "b", "t.j": "k" },
    },
  ),
  "indexes swap names, and change their kind and comment": edit(
    `CREATE TABLE t (a int, b int, c text, d text, KEY «x|y» (a), KEY «y|x» (b), «|UNIQUE» KEY z (a, b) «|COMMENT 'z'»,
      «KEY c (c(5))|FULLTEXT c (c), FULLTEXT d (d)»)`,
  ),
  "a view of all columns gains one, under another view": edit(
    "CREATE TABLE t (a int«|, b int»); CREATE VIEW v AS SELECT * FROM t; CREATE VIEW w AS SELECT * FROM v",
  ),
  "routines, a trigger and an event change": edit(
    `CREATE TABLE t (a int);
     DELIMITER //
     CREATE FUNCTION f(x int) RETURNS int DETERMINISTIC BEGIN SET x = x + «1|2»; RETURN x; END //
     «|CREATE PROCEDURE p() BEGIN SELECT ';'; SELECT 2; END //»
     CREATE TRIGGER g «AFTER|BEFORE» INSERT ON t FOR EACH ROW BEGIN DO 1; DO 2; END //
     CREATE EVENT e ON SCHEDULE EVERY «1|2» DAY DO DELETE FROM t //
     CREATE VIEW v AS SELECT f(1) AS n //
     DELIMITER ;
     DO 0`,
    { then: ["SELECT n FROM v", "3"] },
  ),
  "a column takes its values from a new sequence": edit(
    "«|CREATE SEQUENCE s;» CREATE SEQUENCE r INCREMENT BY «1|5»; CREATE TABLE t (a int «|DEFAULT NEXTVAL(s)»)",
    { rows: "INSERT INTO t VALUES (7)", then: ["SELECT NEXTVAL(s)", "8"] },
  ),
  "types change that the server does not convert": edit("CREATE TABLE t (a «int|uuid», b «point|inet6», KEY (a))"),
  "a key's length was the server's choice": edit("CREATE TABLE t (a «text|blob», KEY (a))"),
  "a hash index stands beside a foreign key's own": edit(
    `${PARENT} CREATE TABLE t (a int, «|KEY h (a) USING HASH,» FOREIGN KEY (a) REFERENCES p (id))`,
  ),
  "a table with a history gains a column": edit("CREATE TABLE t (a int«|, b int») WITH SYSTEM VERSIONING"),
  "two tables that refer to each other go": edit(
    `${PARENT} «CREATE TABLE a (id int PRIMARY KEY, b int); CREATE TABLE b (id int PRIMARY KEY, a int REFERENCES a (id));
     ALTER TABLE a ADD FOREIGN KEY (b) REFERENCES b (id);|» DO 0`,
  ),
};
