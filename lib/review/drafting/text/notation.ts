// What people write in place of sentences: lists of fields, tables, and signs such as `1:N`.
import { entityKey } from "../entity-key";
import { FOREIGN_KEY, has, type Claim, type Link, type Mention, type Statement } from "./claim";

const NAME = String.raw`([\p{L}_]+(?: [\p{L}_]+){0,2}?)`;
const SIDE = String.raw`(?:one|many|[01]\.\.[1n*]|[1nm*])`;
const SIGN = String.raw`(${SIDE})(?:[ -]to[ -]| ?: ?|-+| ?\.\. ?)(${SIDE})`;
const BETWEEN = String.raw`(?: to | and | ?(?:<?-+>?|[→↔–—/]) ?)`;
const pattern = (source: string): RegExp => new RegExp(`^${source}\\.?$`, "iu");

/** Each with the places of its two names and their two sides. */
const CARDINALITIES: [RegExp, [number, number, number, number]][] = [
  [
    pattern(String.raw`${NAME}${BETWEEN}${NAME}(?::| is| are| -)? \(?(?:an? )?${SIGN}\)?(?: relation\w*)?`),
    [1, 2, 3, 4],
  ],
  [pattern(String.raw`${NAME} (?:has|have) an? ${SIGN} relation\w* (?:with|to) ${NAME}`), [1, 4, 2, 3]],
  [pattern(String.raw`${NAME} \(?${SIGN}\)? ${NAME}`), [1, 4, 2, 3]],
  [
    pattern(String.raw`(?:there is an? )?${SIGN}(?: relation\w*)?(?: between|:) ${NAME}${BETWEEN}${NAME}`),
    [3, 4, 1, 2],
  ],
  [pattern(String.raw`(one|many) ${NAME}(?:,| to) (one|many) ${NAME}`), [2, 4, 1, 3]],
];

const counted = (name: string, side: string): Mention =>
  /(one|1)$/i.test(side) ? { name, single: true, optional: side.startsWith("0") } : { name, many: true, counted: true };

/** `Artist 1:N Artwork`, `pallet -> shipment (many to one)`. */
export function cardinalityClaims(text: string): Claim[] | undefined {
  for (const [shape, places] of CARDINALITIES) {
    const found = shape.exec(text);
    if (!found) continue;
    const [first = "", second = "", firstSide = "", secondSide = ""] = places.map(
      (at) => entityKey(found[at] ?? "") && found[at],
    );
    const [from, to] = [entityKey(first), entityKey(second)];
    return [has({ name: from }, counted(to, secondSide)), has({ name: to }, counted(from, firstSide))];
  }
  return undefined;
}

const REFERENCE = /\b(?:fk|foreign key|references?|refs?)\b(?: (?:to|->))?(?: (?:an?|the))?(?: ([\p{L}_]+))?/u;

/** One item of a list of fields: `email (unique)`, `customer_id`, `survey (FK)`. */
export function fieldClaim(owner: string, item: string, about = ""): Link {
  const [, written = "", bracketed = ""] = /^([^()]*)(?:\((.*)\))?/.exec(item.trim()) ?? [];
  const note = [bracketed, about].filter(Boolean).join("; ").toLowerCase();
  const words = written
    .replace(/(?<=\p{Ll})(?=\p{Lu})|_/gu, " ")
    .toLowerCase()
    .replace(/^(an?|the|its|their) |[.*]/g, "")
    .trim();
  const name = words.replace(/^(optional|unique) |\?$/g, "");
  const traits = {
    optional: /^optional |\?$/.test(words) || /\b(optional|nullable)\b/.test(note),
    unique: words.startsWith("unique ") || /\bunique\b/.test(note),
  };
  const [reference, target] = REFERENCE.exec(note) ?? [];
  const stem = name.replace(/ id$/, "");
  if (!reference) return has({ name: owner }, { name, ...traits, note, many: entityKey(name) !== name && !about });
  const object = target && entityKey(target) !== entityKey(stem) ? { name: stem, note: target } : { name: stem };
  return { ...has({ name: owner }, { ...object, ...traits }), bond: "belongs", verb: FOREIGN_KEY };
}

/** `name, email (unique) and date of birth`, unless one of the items is too long for a name. */
export function listedClaims(owner: string, list: string): Claim[] | undefined {
  const items = list
    .split(/(?:[,;]| and | [+&] )(?![^()]*\))/)
    .map((item) => item.trim().replace(/^and /, ""))
    .filter((item) => item && !/^etc/.test(item));
  const isName = (item: string): boolean =>
    /^[\p{L}\d_?.*/#'-]+( [\p{L}\d_?.*/#'-]+){0,3}$/u.test(item.replace(/ ?\(.*\)\.?/, ""));
  return items.every(isName) ? items.map((item) => fieldClaim(owner, item)) : undefined;
}

const YES = /^(y|yes|true|x|✓|✔|✅)$/i;

function noteIn([heading, text]: [string, string]): string[] {
  if (/^(required|mandatory|not null)\??$/.test(heading))
    return /^(n|no|false|optional)$/i.test(text) ? ["optional"] : [];
  if (/^(optional|null(able)?|unique)\??$/.test(heading))
    return YES.test(text) ? [heading.startsWith("u") ? "unique" : "optional"] : [];
  return text && !/^(default|example)/.test(heading) ? [text.replace(/[()]/g, " ")] : [];
}

/** A table of fields, of entities or of relations. The cells of any other are read as prose. */
export function rowClaims(
  cells: NonNullable<Statement["cells"]>,
  under: string | undefined,
  readProse: (text: string) => Claim[],
): Claim[] {
  const cell = (heading: RegExp): [string, string] | undefined => cells.find(([title]) => heading.test(title));
  const entity = cell(/^(entity|table|object|model|concept|resource|record)( name)?$/);
  const owner = entity ? entityKey(entity[1]) : under;
  const field = cell(/^(field|column|attribute|property)( name)?$/) ?? (entity ? undefined : cell(/^name$/));
  if (field && owner)
    return [
      fieldClaim(
        owner,
        field[1],
        cells
          .filter((it) => it !== field && it !== entity)
          .flatMap(noteIn)
          .join("; "),
      ),
    ];
  const relation = cell(/^(relation|cardinality|type$)/);
  const fields = cell(/(fields|attributes|columns|properties|data|stores)$/);
  const [from, to] = cells.filter((it) => it !== relation).map(([, text]) => text);
  if (
    relation &&
    !fields &&
    cells.filter(([title]) => /^(from|to|source|target|parent|child|entity|table|related)/.test(title)).length > 1
  )
    return readProse(`${from} ${relation[1]} ${to}`);
  if (!entity || !owner) return cells.flatMap(([, text]) => (text.split(" ").length > 3 ? readProse(text) : []));
  return [
    { kind: "entity", name: owner, declared: true },
    ...(listedClaims(owner, fields?.[1] ?? "") ?? []),
    ...(relation?.[1].split(/[,;] /).flatMap((said) => readProse(`each ${owner} ${said}`)) ?? []),
  ];
}
