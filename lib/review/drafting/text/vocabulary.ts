// The words that the rules know. None belongs to one line of business: those are learnt from the text.
import pluralize from "pluralize";

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

export const MODALS = setOf("can may might must should will shall could would do does");
export const COPULAS = setOf("is are was were be been being gets get");
export const AUXILIARIES = new Set([...MODALS, ...COPULAS, "has", "have"]);
export const SINGULAR = setOf("a an each every one another this");
export const MANY = setOf("many multiple several various numerous two three four five six ten");
export const POSSESSIVES = setOf("its their my our his her your");
export const DETERMINERS = new Set([
  ...SINGULAR,
  ...MANY,
  ...POSSESSIVES,
  ...setOf("the these those any all some other no"),
]);
export const PREPOSITIONS =
  setOf(`to of in on at by for from with into onto under within inside through via per as about
  against between across during over among like without`);
export const FILLERS =
  setOf(`also only always optionally usually then just either both now still typically currently often
  sometimes normally generally automatically easily quickly later already again too even simply together online first`);
export const JOINERS = setOf("and or but plus");
export const RELATIVES = setOf("which that who");
export const CONDITIONS = setOf("when if once whenever after before until unless while");
export const ASIDES = setOf("so because since where although though than such whether how what why");
export const PRONOUNS = setOf("it they he she we i you them us me there");
export const NEGATIONS = setOf("not never");
export const PARTICLES = setOf("out up down off back");
export const QUALIFIERS = setOf(`optional unique required mandatory own new existing specific particular given different
  individual single short brief separate associated related same verified valid certain more additional supporting
  corresponding respective free-text`);

const IRREGULAR: Record<string, string> = {
  has: "have",
  made: "make",
  written: "write",
  sent: "send",
  held: "hold",
  kept: "keep",
  taken: "take",
  given: "give",
  taught: "teach",
  led: "lead",
  sold: "sell",
  bought: "buy",
  paid: "pay",
  built: "build",
  shown: "show",
  seen: "see",
  chosen: "choose",
  flown: "fly",
  driven: "drive",
  sung: "sing",
  grown: "grow",
  found: "find",
  left: "leave",
  lent: "lend",
  brought: "bring",
  known: "know",
  drawn: "draw",
  won: "win",
  worn: "wear",
  done: "do",
  run: "run",
  put: "put",
  set: "set",
  split: "split",
  overseen: "oversee",
};

/** The object is a field or a part of the subject. */
export const HAVING =
  setOf(`have contain include store record hold list keep track need require own offer show feature carry
  specify comprise capture describe state indicate note provide house define support`);
/** Passive, with `by`: the object is a field of the subject. */
export const DESCRIBING = setOf("identify describe define characterise characterize");
/** The subject hangs from the object. */
export const BELONGING = setOf("belong reference refer concern target represent pick choose select use");
/** With a preposition, the subject has its place in the object. */
export const DWELLING = setOf(
  "work live come meet originate depart arrive fall sit play appear occur happen study stay",
);
/** Many subjects can do this to one object. */
export const SHARING =
  setOf(`like follow favorite favourite bookmark star watch upvote vote attend join enrol enroll use
  subscribe participate visit borrow share tag require apply wear speak listen rate pick choose select`);
/** The subject brings the object about. */
export const MAKING =
  setOf(`create make place write post publish submit send raise open file leave give issue generate produce
  register schedule book log upload add attach start draft release report request sign pay purchase buy host organise
  organize build earn receive enter run take donate`);
/** The subject files the object under something else, and is not linked to it. */
export const ARRANGING = setOf("add attach assign link put move upload group tag label allocate associate invite");
/** What one does to a row without making it or being linked to it. */
export const LOOKING =
  setOf(`see view browse search filter sort export import download print find know check read get delete
  remove edit update cancel change reset click tap navigate display load respond support access compare preview hide
  toggle drag scroll refresh rename reorder archive modify set configure customise customize notify email remind hash
  encrypt calculate exceed ensure help improve increase reduce avoid understand feel look exist rely depend turn monitor
  validate verify disable enable redirect sync waste want love think mark connect match contact`);
/** What the keeper of the database does with what it stores. */
export const KEEPING = setOf(
  "have store record keep track manage save capture need know hold collect maintain log note",
);

const KNOWN_VERBS = [HAVING, DESCRIBING, BELONGING, SHARING, MAKING, ARRANGING, LOOKING, KEEPING].flatMap((set) => [
  ...set,
]);
const BASE_FORMS = new Map([
  ...[...KNOWN_VERBS, ...setOf("comment review reserve order rent bid reply work")].flatMap((verb) => {
    const stems = [verb.replace(/e$/, ""), verb + verb.slice(-1), verb.replace(/y$/, "i")];
    return [verb, ...stems.flatMap((stem) => [`${stem}ed`, `${stem}ing`])].map((form): [string, string] => [
      form,
      verb,
    ]);
  }),
  ...Object.entries(IRREGULAR),
]);

export function baseForm(verb: string): string {
  return BASE_FORMS.get(verb) ?? (isParticiple(verb) ? verb.slice(0, -2) : pluralize.singular(verb));
}

export function isKnownVerb(word: string): boolean {
  return BASE_FORMS.has(baseForm(word));
}

export function isParticiple(word: string): boolean {
  return /\p{L}{2}[^e]ed$/u.test(word) || word === "used" || (word !== "has" && Object.hasOwn(IRREGULAR, word));
}

/** Nouns for the software itself, for time, and for nothing in particular. */
export const NEVER_ENTITIES =
  setOf(`system app platform database db software api ui interface backend frontend data information
  info detail this that thing everything everyone anyone anybody someone nobody nothing something way ability button modal
  popup dialog sidebar navbar toolbar dropdown checkbox tooltip banner bar spinner icon tab homepage spreadsheet csv
  pdf excel history access performance progress overview day week month year time second minute hour moment future past
  kind example problem mess security latency functionality experience mvp`);
/** Nouns for the software or its screens in most texts, and for rows in some: those say `each page has a title`. */
export const DOUBTFUL =
  setOf(`application site website service tool server page screen dashboard list view form field link chart
  graph table panel window menu feed result error setting option feature version catalog catalogue calendar map search
  filter email reminder confirmation warning person change process flow number`);
/** After `the` or `our`, whoever keeps the database. */
export const BUSINESSES =
  setOf(`business company firm agency shop store library clinic hospital school university college club
  bank practice hotel restaurant gym charity museum organisation organization council airline studio farm centre center`);
/** The entities that people in a role are rows of, the likeliest first. */
export const PEOPLE = ["user", "employee", "member", "staff member", "person", "staff"];
export const MAKER_ROLES = setOf(
  "author owner creator sender reporter uploader organiser organizer requester submitter",
);
export const ROLES = new Set([
  ...MAKER_ROLES,
  ...setOf(
    "assignee manager reviewer approver recipient receiver leader supervisor admin administrator moderator editor",
  ),
]);
/** Things that many rows share, each having several. */
export const SHARED_THINGS =
  setOf(`tag label category genre skill ingredient amenity permission role topic keyword language
  interest allergen author badge`);
/** Things in which many book a place. */
export const GATHERINGS = setOf("class course event workshop tour trip webinar activity exam module");
/** Things that gather rows which exist without them. */
export const COLLECTIONS = setOf("playlist wishlist watchlist collection cart basket bundle");
/** Things of which their owner has one, and shares it with nobody. */
export const PRIVATE_THINGS = setOf("profile cart basket wallet inventory portfolio");
/** Things that are worth nothing without their author. */
export const REMARKS = setOf("comment review reaction note rating reply message vote");
