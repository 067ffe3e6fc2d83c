import fc from "fast-check";
import { expect, test } from "vitest";
import { shop } from "@/lib/schema/testing/shop";
import { valueOf } from "../../testing/reading";
import { parseDbml } from "../parse";
import { designOf } from "../read";
import { writeDbml } from "../write";
import { parseQuickly } from ".";

const CORE = `Project p {
  database_type: 'PostgreSQL'
  Note: 'All of it'
}
// A comment
Table s.a as A [headercolor: #fff] {
  id int [pk, increment, default: -1.50]
  b decimal(10, 2) [not null, unique, ref: > b.id, default: 'it\\'s', check: \`b > 0\`]
  c s.e [null, default: null, ref: - b.k] /* another */
  "d d" "double precision"[] [default: true]
  é varchar(3) [default: \`now()\`, note: '''
    Two
      lines\\n
  ''']
  indexes {
    (id, \`lower(b)\`) [unique, name: 'i', type: hash, note: ' q']
    b
  }
  Note { 'Body' }
}
Table b {
  id int [primary key, ref: < s.a.é]
  k int
  checks {
    \`k > 1\` [name: 'n']
  }
}
Enum s.e {
  x [note: 'y']
  "z z"
}
Ref r: A.(id, c) - b.(id, k) [delete: set null, update: cascade]
Ref { public.b.k <> s.a."d d" }
Ref: b.k > b.id [inactive, note: 'n']
TableGroup g [color: #123456] {
  b
  A
}
Note n {
  'Sticky'
}
`;

function expectSameAsFullParser(text: string): void {
  const files = [{ path: "schema.dbml", text }];
  const [quick, full] = [parseDbml(files), parseDbml(files, () => 0)].map((parsed) => designOf(valueOf(parsed), {}));
  const messages = (reading: typeof quick) => reading!.notices.map(({ line, message }) => `${line} ${message}`);
  expect(quick!.design).toEqual(full!.design);
  expect(messages(quick)).toEqual(messages(full));
}

test.each([CORE, CORE.replaceAll("\n", "\r\n"), writeDbml(shop()).files[0]!.text])(
  "reads file %# as the full parser does",
  (text) => {
    expect(parseQuickly(text)).toBeTypeOf("object");
    expectSameAsFullParser(text);
  },
);

test("takes no damaged file that the full parser refuses or reads otherwise", () => {
  const pieces = CORE.split(/(\W)/).filter(Boolean);
  const place = fc.nat(pieces.length - 1);
  fc.assert(
    fc.property(place, place, fc.nat(2), (at, from, count) => {
      const text = pieces.toSpliced(at, count, pieces[from]!).join("");
      if (typeof parseQuickly(text) === "object") expectSameAsFullParser(text);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("reads a file beyond the full parser's limit, and places what it cannot read there", () => {
  const text = `/*${" ".repeat(4 * 2 ** 20)}*/\n${CORE}`;
  expect(valueOf(parseDbml([{ path: "big.dbml", text }])).database.tables).toHaveLength(2);
  expect(parseDbml([{ path: "big.dbml", text: `${text}Ref: b.id > missing.id` }])).toMatchObject({
    problems: [{ file: "big.dbml", line: 43 }],
  });
});
