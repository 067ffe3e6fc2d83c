// What a text column most likely holds, going by its name. Addresses and numbers are from ranges kept for examples.
import { faker } from "@faker-js/faker/locale/en";

export interface Cell {
  /** One of the table's rows, in lower-case words: `order item`. */
  noun: string;
  /** The same for all of a row's columns, so that a name and an address go together. */
  personSeed: number;
}

const { company, commerce, internet, location, person, string, system, helpers } = faker;

function personOf({ personSeed }: Cell): { first: string; last: string } {
  faker.seed(personSeed);
  return { first: person.firstName(), last: person.lastName() };
}

const slug = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .replace(/^-|-$/g, "");
const oneOf = (words: string) => (): string => helpers.arrayElement(words.split(" "));
const fullName = (cell: Cell): string => `${personOf(cell).first} ${personOf(cell).last}`;
const login = (cell: Cell): string => `${slug(personOf(cell).first)}.${slug(personOf(cell).last)}`;
const title = (): string => company.catchPhrase();
const sentence = (): string => `${company.catchPhrase()} to ${company.buzzPhrase()}.`;
const hex = (length: number) => (): string => string.hexadecimal({ length, prefix: "", casing: "lower" });

type Entry = [RegExp, (cell: Cell) => string];

/** By what is named. */
const NAMES: Entry[] = [
  [
    /\b(user|person|people|customer|employee|author|member|contact|staff|actor|student|patient|profile|owner|guest|teacher|doctor|driver|artist|composer|recipient|sender|reviewer|full|display)$/,
    fullName,
  ],
  [
    /\b(compan(y|ie)|organi[sz]ation|org|tenant|vendor|supplier|shipper|publisher|brand|store|shop|business|account|workspace|team|manufacturer|client)$/,
    () => company.name(),
  ],
  [/\b(product|item|sku|variant|good)$/, () => commerce.productName()],
  [/\b(category|subcategory|department|topic|tag|label)$/, () => commerce.department()],
  [/\bcountry( region)?$/, () => location.country()],
  [/\b(city|location|place|territory)$/, () => location.city()],
  [/\b(state|province|region)$/, () => location.state()],
  [/\blanguage$/, () => location.language().name],
  [/\bcurrency$/, () => faker.finance.currencyName()],
  [/\b(file|attachment|document|asset)$/, () => system.commonFileName()],
  [/\b(track|song|album|playlist)$/, () => faker.music.songName()],
  [/\bgenre$/, () => faker.music.genre()],
  [/\b(book|film|movie)$/, () => faker.book.title()],
  [/\b(role|group)$/, oneOf("Admin Editor Viewer Owner Member Guest Billing Support Analyst Auditor")],
  [/\b(plan|tier)$/, oneOf("Free Starter Basic Plus Pro Team Business Growth Scale Enterprise")],
];

function nameOf(what: string, cell: Cell): string {
  const make = NAMES.find(([pattern]) => pattern.test(what))?.[1];
  return make ? make(cell) : `${company.catchPhraseAdjective()} ${company.catchPhraseNoun()}`;
}

/** The first that matches the column's name decides. */
const TEXTS: Entry[] = [
  [/\be ?mail( address)?$/, (cell) => `${login(cell)}@example.com`],
  [/\b(first|given|fore) ?name$/, (cell) => personOf(cell).first],
  [/\b(last|family|sur) ?name$/, (cell) => personOf(cell).last],
  [/\bmiddle ?name$/, () => person.middleName()],
  [/\b(user ?name|login( id)?|handle|nick ?name)$/, login],
  [
    /\b(phone|mobile|fax|telephone)( number)?$/,
    () => `+1${faker.number.int({ min: 201, max: 989 })}55501${string.numeric(2)}`,
  ],
  [
    /\b(avatar|image|photo|picture|pic|logo|thumbnail|icon|cover)( (url|uri|path))?$/,
    () => `https://example.com/images/${hex(12)()}.jpg`,
  ],
  [
    /\b(url|uri|website|homepage|home page|link|href|endpoint|referr?er)$/,
    () => `https://example.com/${slug(company.buzzPhrase())}`,
  ],
  [/\b(domain|host ?name|host)$/, () => `${internet.domainWord()}.example.com`],
  [/\bip( address)?$/, () => `203.0.113.${faker.number.int({ min: 1, max: 254 })}`],
  [/\buser agent$/, () => internet.userAgent()],
  [/\b(password|passwd|hash|digest|checksum|salt|secret|token|signature|fingerprint|api key|etag)\b/, hex(32)],
  [/\b(slug|key|path|permalink)$/, () => slug(company.buzzPhrase())],
  [/\b(uuid|guid)$|rowguid$/, () => string.uuid()],
  [/\b(zip|postal|post) ?(code)?$/, () => location.zipCode("#####")],
  [/\baddress (line )?2$|address2$|line2$/, () => location.secondaryAddress()],
  [/\b(address|street)( ?(line)? ?1)?$/, () => location.streetAddress()],
  [/\bcountry( region)? code$/, () => location.countryCode()],
  [/\bcurrency( code)?$/, oneOf("USD EUR GBP JPY CAD AUD CHF SEK NZD INR BRL MXN")],
  [/\b(locale|language( code)?|lang)$/, oneOf("en de fr es pt ja it nl sv pl ko zh")],
  [/\b(time ?zone|tz)$/, oneOf("UTC Europe/London Europe/Berlin America/New_York America/Los_Angeles Asia/Tokyo")],
  [/\b(mime|content) ?type$/, oneOf("image/png image/jpeg application/pdf text/csv")],
  [/\bcolou?r$/, () => faker.color.rgb()],
  [/\b(gender|sex)$/, oneOf("female male other")],
  [/\b(job title|occupation|profession)$/, () => person.jobTitle()],
  [/\bversion$/, () => system.semver()],
  [/\bisbn$/, () => commerce.isbn({ separator: "" })],
  [/\bstatus$/, oneOf("active pending completed cancelled")],
  [/\brole$/, oneOf("member admin owner viewer")],
  [/\b(type|kind|mode|level)$/, oneOf("standard basic premium custom")],
  [/\bprovider$/, oneOf("email google github apple")],
  [/\bbrowser$/, oneOf("chrome firefox safari edge")],
  [
    /\b(sku|code|number|no|sn|reference|ref)$/,
    () => `${string.alpha({ length: 3, casing: "upper" })}${string.numeric(5)}`,
  ],
  [/(^| )id$/, () => string.alphanumeric({ length: 20, casing: "lower" })],
  [
    /\b(bio|biography|about)$/,
    () =>
      person
        .bio()
        .replace(/[^ -~]/g, "")
        .trim(),
  ],
  [
    /\b(description|summary|comments?|notes?|message|reason|remarks?|excerpt|details|text)$/,
    (cell) => (/product/.test(cell.noun) ? commerce.productDescription() : sentence()),
  ],
  [/\b(body|content|html|markdown)$/, () => `${sentence()} ${sentence()} ${sentence()}`],
  [
    /\b(title|subject|headline|caption)$/,
    (cell) =>
      /book|film|movie|album/.test(cell.noun)
        ? nameOf(cell.noun, cell)
        : /employee|contact|customer/.test(cell.noun)
          ? person.jobTitle()
          : title(),
  ],
];

/** Nothing where the name says nothing of what the column holds. The seed decides which of the likely texts it is. */
export function likelyText(words: string, cell: Cell, seed: number): string | undefined {
  const named = /^(.*?) ?name$/.exec(words)?.[1];
  const make = TEXTS.find(([pattern]) => pattern.test(words))?.[1];
  if (!make && named === undefined && !NAMES.some(([pattern]) => pattern.test(words))) return undefined;
  faker.seed(seed);
  return make ? make(cell) : nameOf(named === "" ? cell.noun : (named ?? words), cell);
}

export function anyText(seed: number): string {
  faker.seed(seed);
  return company.buzzPhrase();
}
