// Turns the many ways to say a thing into the one that the grammar reads: subject, verb, objects.

const LISTED =
  "status|state|type|kind|priority|role|level|tier|severity|method|category|size|condition|visibility|stage|format|difficulty|frequency|outcome|result";
const VALUE = String.raw`[\p{L}\d_-]+(?: (?!or\b|and\b)[\p{L}\d_-]+){0,2}`;
const ALTERNATIVES = String.raw`(?:${VALUE}, ){0,20}${VALUE},? or ${VALUE}`;
const NOUN = String.raw`[\p{L}_-]+(?: [\p{L}_-]+){0,2}?`;

const pattern = (source: string): RegExp => new RegExp(source, "iu");

const REWRITES: [RegExp, string][] = [
  [
    pattern(
      String.raw`^as (?:an?|the) (?:(?:registered|logged[ -]in|signed[ -]in|returning) )?(${NOUN}),? i(?:'d| would)? (?:(?:want|need|like|should) (?:to )?be able to|(?:want|need|like) to|can) (.*?)(?:,? (?:so|in order) .*)?$`,
    ),
    "a $1 can $2",
  ],
  [pattern(String.raw`^as (?:an?|the) ${NOUN},? i (?:want|need) (${NOUN}) to (.*?)(?:,? so .*)?$`), "$1 can $2"],
  [pattern(String.raw`^as (?:an?|the) .*`), ""],
  [pattern(String.raw`^.{0,60}?\b(?:allows?|enables?|permits?) (${VALUE}) to `), "$1 can "],
  [pattern(String.raw`^.{0,60}?\blets? ((?:an?|the|each) \p{L}+|\p{L}+s) `), "$1 can "],
  [pattern(String.raw`^(?:it )?(?:would|should|must) be \p{L}+ to `), "we must "],
  [
    pattern(String.raw`^.{0,40}\b(?:record|track|know|store) which (${NOUN}s) (\p{L}+ (?:\p{L}{2,4} )?)which `),
    "many $1 $2many ",
  ],
  [pattern(String.raw`^no two (${NOUN}) (?:can |may )?(?:have|share) the same `), "each $1 has a unique "],
  [pattern(String.raw`^not (?:every|all) (${NOUN}) (?:has|have) `), "each $1 may have "],
  [pattern(String.raw`^(?:people|anyone) (?:can )?(?:sign up|register|join) as (${NOUN}) and `), "$1 can "],
  [pattern(String.raw`^(?:within|in|for|at) (?:an?|each|every) (${NOUN}),? there (?:are|is|can be) `), "each $1 has "],
  [
    pattern(String.raw`(^|, |there (?:is|can be) )(?:only |exactly |at most )?one (${NOUN}) per (${NOUN})(?=[.,]|$)`),
    "; each $3 has one $2",
  ],
  [pattern(String.raw`\b(${LISTED}): (\S+/\S+?)(?=[.,]?(?: |$))`), "$1 ($2)"],
  [
    pattern(
      String.raw`^.{0,60}\b(?:information|details|data) (?:about|on|for|of) (?:each |every |our |all |the )?(${NOUN})(?:,? including|,? such as|,? like|:) `,
    ),
    "each $1 has ",
  ],
  [pattern(String.raw`^(?:there are|we have) \w+ (type|kind)s of (${NOUN})[:,] ([^.;]*)`), "each $2 has a $1 ($3)"],
  [pattern(String.raw`\b((?:two|three|four|five|\d+) ${NOUN}s): [^.;]*`), "$1"],
  [pattern(String.raw`^there (?:are|is|can be|will be) `), "we have "],
  [pattern(String.raw`,? such as (?:${VALUE}, ){0,20}${VALUE}(?:,? (?:or|and) ${VALUE})?(?=,)`), ""],
  [
    pattern(
      String.raw`\b(${LISTED})(?:,? (?:which|that))?(?: (?:is|can be|may be|must be|of)|,? such as|:)(?: one of:?| either)? (${ALTERNATIVES})`,
    ),
    "$1 ($2)",
  ],
  [
    pattern(String.raw`\b(${LISTED})(?:(?:,? (?:which|that))? (?:is|can be|must be) one of:?|:) ([^.;]*,[^.;]*)`),
    "$1 ($2)",
  ],
  [pattern(String.raw`^(?:an?|each|every|the) (${NOUN})'s (${NOUN} \()`), "each $1 has a $2"],
  [
    pattern(
      String.raw`^the (${NOUN}) of (?:an?|each|the) (${NOUN}) (?:is|can be)(?: one of:?| either)? (${ALTERNATIVES})`,
    ),
    "each $2 has a $1 ($3)",
  ],
  [pattern(String.raw`^(?:the |its |their )?(${LISTED}) \(`), "it has a $1 ("],
  [
    pattern(String.raw`^(?!.* (?:has|have|an?) )(?:an? |each |the )?(${NOUN}) (${LISTED}) (\([^()]*\))\.?$`),
    "each $1 has a $2 $3",
  ],
  [
    pattern(
      String.raw`\b(?:is|are|can be|may be)(?: either| marked as| one of:?)? (?!(?:either )?an? |.* or more |\p{L}+[^su]s\b|[^,]* (?:by|to|in|into|with|for|of|from|as) )(${ALTERNATIVES})\.?$`,
    ),
    "has a status ($1)",
  ],
  [
    pattern(
      String.raw`\b(start|first|check-in|departure|opening|pickup|min|minimum)(?: and (?:an? )?|/)(end|last|check-out|arrival|closing|return|max|maximum) (date|time|name|price)s?\b`,
    ),
    "$1 $3 and $2 $3",
  ],
  [pattern(String.raw`\b(?:the|a) (date|time) of the (\p{L}+)(?=,| and)`), "the $2 $1"],
];

export function rewritten(sentence: string): string {
  return REWRITES.reduce((text, [from, to]) => text.replace(from, to), sentence);
}
