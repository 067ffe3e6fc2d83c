// Turns the many ways to say a thing into the one that the grammar reads: subject, verb, objects.

const LISTED =
  "status|state|type|kind|priority|role|level|tier|severity|method|category|size|condition|visibility|stage|format|difficulty";
const VALUE = String.raw`[\p{L}\d_-]+(?: (?!or\b|and\b)[\p{L}\d_-]+){0,2}`;
const ALTERNATIVES = String.raw`(?:${VALUE}, ){0,20}${VALUE},? or ${VALUE}`;
const NOUN = String.raw`[\p{L}_-]+(?: [\p{L}_-]+){0,2}?`;
const WE = String.raw`(?:we|i|the (?:system|app|application|platform|database|service|tool|site))`;
const BUSINESS = "business|company|firm|agency|shop|store|library|clinic|hospital|school|university|club";
const KEEP = String.raw`(?:(?:also|must|should|will|needs? to|wants? to|would like to) )*(?:stores?|records?|keeps? track of|keeps?|tracks?|manages?|saves?|captures?|needs?|knows?|has|have)`;

const pattern = (source: string): RegExp => new RegExp(source, "iu");

/** Stands for whoever keeps the database, whose belongings are its entities. */
export const KEEPER = "keeper";

const REWRITES: [RegExp, string][] = [
  [
    pattern(
      String.raw`^as an? (${NOUN}),? i (?:want to be able to|want to|need to|would like to|should be able to|can) (.*?)(?:,? so (?:that )?.*)?$`,
    ),
    "a $1 can $2",
  ],
  [pattern(String.raw`^for (?:each|every|an?) (${NOUN}),? ${WE} ${KEEP}:? `), "each $1 has "],
  [pattern(String.raw`^${WE} ${KEEP} (.*) (?:of|for) (?:each|every) (${NOUN})\.?$`), "each $2 has $1"],
  [pattern(String.raw`^${WE} ${KEEP} (?:each|every|the|an?) (${NOUN})'s `), "each $1 has "],
  [pattern(String.raw`^${WE} ${KEEP}:? `), `the ${KEEPER} has `],
  [pattern(String.raw`^(?:the|our) (?:${BUSINESS}) (?!is |was )\p{L}+s `), `the ${KEEPER} has `],
  [pattern(String.raw`^there (?:are|is) `), `the ${KEEPER} has `],
  [
    pattern(
      String.raw`\b(${LISTED})(?:,? (?:which|that))?(?: (?:is|can be|may be|must be|of)|,? such as|:)(?: one of:?| either)? (${ALTERNATIVES})`,
    ),
    "$1 ($2)",
  ],
  [pattern(String.raw`\b(${LISTED})(?:,? (?:which|that))? (?:is|can be|must be) one of:? ([^.;]*)`), "$1 ($2)"],
  [pattern(String.raw`^(?:an?|each|every|the) (${NOUN})'s (${NOUN} \()`), "each $1 has a $2"],
  [
    pattern(
      String.raw`^the (${NOUN}) of (?:an?|each|the) (${NOUN}) (?:is|can be)(?: one of:?| either)? (${ALTERNATIVES})`,
    ),
    "each $2 has a $1 ($3)",
  ],
  [pattern(String.raw`^(?:the|its|their) (${LISTED}) \(`), "it has a $1 ("],
  [
    pattern(
      String.raw`\b(?:is|are|can be|may be)(?: either| marked as| one of:?)? (?!.* (?:by|to|in|with) )(${ALTERNATIVES})\.?$`,
    ),
    "has a status ($1)",
  ],
  [
    pattern(
      String.raw`\b(start|first|check-in|departure) and (?:an? )?(end|last|check-out|arrival) (date|time|name)s?\b`,
    ),
    "$1 $3 and $2 $3",
  ],
];

export function rewritten(sentence: string): string {
  return REWRITES.reduce((text, [from, to]) => text.replace(from, to), sentence);
}
