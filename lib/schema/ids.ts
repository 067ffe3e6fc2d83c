import type { Id } from "./model";

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";
const codes = new Array<number>(14).fill(0);

/** Two numbers in base 36, of seven digits each. `toString(36)` is slow above 2³⁰, and a reader makes many ids. */
function spell(high: number, low: number): Id {
  for (let at = 6, left = high >>> 0, right = low >>> 0; at >= 0; at--) {
    codes[at] = DIGITS.charCodeAt(left % 36);
    codes[at + 7] = DIGITS.charCodeAt(right % 36);
    left = (left / 36) >>> 0;
    right = (right / 36) >>> 0;
  }
  return String.fromCharCode(...codes);
}

/** A random id, for an object that a person makes. */
export function newId(): Id {
  const [high = 0, low = 0] = crypto.getRandomValues(new Uint32Array(2));
  return spell(high, low);
}

/** An id that depends only on `path`. */
export function derivedId(...path: string[]): Id {
  const text = path.join("\0");
  let high = 0x811c9dc5;
  let low = 0x9e3779b9;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    high = Math.imul(high ^ unit, 0x01000193);
    low = Math.imul(((low << 13) | (low >>> 19)) ^ unit, 0x85ebca6b);
  }
  return spell(high, low);
}

export type IdSource = (...path: string[]) => Id;

/** Ids for a reader: the same input gives the same ids, and a path that comes twice gets two. */
export function createIdSource(): IdSource {
  const taken = new Set<Id>();
  return (...path) => {
    let id = derivedId(...path);
    while (taken.has(id)) id = derivedId(id, String(taken.size));
    taken.add(id);
    return id;
  };
}
