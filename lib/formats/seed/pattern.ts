// Regular expressions, LIKE and GLOB in checks. A user's expression never reaches the built-in engine, whose
// backtracking nothing here could stop: only single characters are tested by it.
import { between, pick, type Chance } from "./chance";

export type Pattern =
  | { kind: "letter"; test: RegExp }
  | { kind: "start" | "end" }
  | { kind: "choice"; options: Pattern[][] }
  | { kind: "repeat"; item: Pattern; least: number; most: number };

const LONGEST = 1000;
const MOST_STEPS = 50_000;
const PIECE = /\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|\\.|\(\?[:=!<i]?|\{\d{1,3}(?:,\d{0,3})?\}\??|[*+?]\??|[^]/gu;
const POSIX_CLASSES = new Map(
  Object.entries({
    alpha: "a-zA-Z",
    alnum: "a-zA-Z0-9",
    digit: "0-9",
    lower: "a-z",
    upper: "A-Z",
    space: "\\s",
    xdigit: "0-9a-fA-F",
    cntrl: "\\0-\\x1f",
    print: " -~",
  }),
);
/** Samples are made of the first of these groups that has a fitting character. */
const ALPHABETS = [
  "abcdefghijklmnopqrstuvwxyz0123456789",
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  "-_.@+/:# !$%&()*,;<=>?[]^{|}~",
];

function letter(piece: string, flags: string): Pattern {
  if (/^(\(\?|\\(?![dDwWsSnrt])\w)/.test(piece)) throw new SyntaxError(`${piece} is not understood.`);
  const source = piece.replace(/^(\[\^?)\]/, "$1\\]").replace(/\[:(\w+):\]/g, (_whole, name: string) => {
    const range = POSIX_CLASSES.get(name);
    if (!range) throw new SyntaxError(`${name} is not a known class.`);
    return range;
  });
  return { kind: "letter", test: new RegExp(source, `s${flags}`) };
}

function repeated(item: Pattern, piece: string): Pattern {
  const [, least, comma, most] = /^\{(\d+)(,)?(\d*)/.exec(piece) ?? [];
  if (least) return { kind: "repeat", item, least: Number(least), most: Number(comma ? most || Infinity : least) };
  return { kind: "repeat", item, least: piece.startsWith("+") ? 1 : 0, most: piece.startsWith("?") ? 1 : Infinity };
}

function readChoice(pieces: string[], flags: string): Pattern {
  let items: Pattern[] = [];
  const options = [items];
  for (let piece = pieces.pop(); piece !== undefined && piece !== ")"; piece = pieces.pop()) {
    const last = /^([*+?]|\{\d)/.test(piece) ? items.pop() : undefined;
    if (last) items.push(repeated(last, piece));
    else if (piece === "|") options.push((items = []));
    else if (piece === "(" || piece === "(?:") items.push(readChoice(pieces, flags));
    else if (piece === "^" || piece === "\\A") items.push({ kind: "start" });
    else if (piece === "$" || piece === "\\Z") items.push({ kind: "end" });
    else items.push(letter(piece, flags));
  }
  return { kind: "choice", options };
}

/** Nothing for an expression with look-arounds, back-references or other parts that are not known here. */
export function regexPattern(source: string, ignoresCase = false): Pattern | undefined {
  const plain = source.replace(/^\(\?i\)/, "");
  if (plain.length > LONGEST) return undefined;
  try {
    return readChoice((plain.match(PIECE) ?? []).reverse(), ignoresCase || plain !== source ? "i" : "");
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

const WILDCARDS = {
  like: { many: "%", one: "_", piece: /\\.|[^]/gu },
  bracketLike: { many: "%", one: "_", piece: /\[[^\]]+\]|[^]/gu },
  glob: { many: "*", one: "?", piece: /\[[^\]]+\]|[^]/gu },
};

/** The regular expression for a pattern with wildcards. SQL Server's LIKE takes sets in brackets, as GLOB does. */
export function wildcardSource(text: string, syntax: keyof typeof WILDCARDS): string {
  const { many, one, piece } = WILDCARDS[syntax];
  const body = text.replace(piece, (found) => {
    if (found === many || found === one) return found === many ? ".*" : ".";
    if (/^\[./.test(found)) return found;
    return found.replace(/^\\(?=.)/, "").replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  });
  return `^${body}$`;
}

/** Follows every way through the pattern at once. Nothing where that takes too long. */
export function matches(pattern: Pattern, text: string): boolean | undefined {
  const letters = [...text];
  let steps = 0;
  const follow = (item: Pattern, from: number[]): number[] => {
    steps += from.length;
    if (from.length === 0 || steps > MOST_STEPS) return [];
    switch (item.kind) {
      case "letter":
        return from.flatMap((at) => (at < letters.length && item.test.test(letters[at] ?? "") ? at + 1 : []));
      case "start":
      case "end":
        return from.filter((at) => at === (item.kind === "start" ? 0 : letters.length));
      case "choice":
        return [...new Set(item.options.flatMap((items) => items.reduce((at, next) => follow(next, at), from)))];
      case "repeat": {
        let front = from;
        for (let times = 0; times < item.least; times++) front = follow(item.item, front);
        const reached = new Set(front);
        for (let times = item.least; times < item.most && front.length > 0; times++) {
          front = follow(item.item, front).filter((at) => !reached.has(at));
          for (const at of front) reached.add(at);
        }
        return [...reached];
      }
    }
  };
  const ends = follow(pattern, [...letters.keys(), letters.length]);
  return steps > MOST_STEPS ? undefined : ends.length > 0;
}

/** A text that most likely matches. */
export function sampleOf(pattern: Pattern, chance: Chance): string {
  let steps = 0;
  const spell = (item: Pattern): string => {
    if (++steps > LONGEST) return "";
    switch (item.kind) {
      case "letter": {
        const groups = ALPHABETS.map((group) => [...group].filter((it) => item.test.test(it)));
        const fitting = groups[0]?.some((it) => it > "9") ? groups[0] : [...(groups[0] ?? []), ...(groups[1] ?? [])];
        return (
          pick(chance, fitting.length > 0 ? fitting : (groups[2] ?? [])) ??
          item.test.source.replace(/^[\\[]/, "").charAt(0)
        );
      }
      case "choice":
        return (pick(chance, item.options) ?? []).map(spell).join("");
      case "repeat": {
        const most = Math.min(item.most, item.least + (item.item.kind === "letter" ? 8 : 1));
        return Array.from({ length: between(chance, item.least, most) }, () => spell(item.item)).join("");
      }
      default:
        return "";
    }
  };
  return spell(pattern);
}
