import type { Conversion } from "../conversion";
import { asText, asType, BINDING, held, numberTerm, refuse, term, type Term } from "./terms";

const TEXT = /^(text|bpchar|character varying|n?varchar|char|n?varchar\((max|[2-9]\d|\d{3,})\))$/;
const WHOLE = /^(int|integer|bigint|smallint|signed)$/;
const FRACTIONAL = /^(numeric|double precision|real|float|money)$/;

/** Only the casts that change no value, which is most of those that a dump adds. A type of the design has no name. */
export function cast({ to }: Conversion, item: Term, name: string): Term {
  if (TEXT.test(name)) return item.type === "enum" ? item : asText(to, item);
  if (WHOLE.test(name) || FRACTIONAL.test(name)) {
    const number = asType(to, item, { type: "number" }, () => []);
    if (WHOLE.test(name)) return number.type === "number" ? refuse(`a cast to ${name}`) : number;
    if (number.type !== "integer") return number;
    if (number.value !== undefined) return numberTerm(`${number.value}.0`);
    return term("number", BINDING.product, held(number, BINDING.product), " * 1.0");
  }
  const isConstant = item.type === "literal" || item.type === "null";
  return isConstant && /^($|date|timestamp)/.test(name) ? item : refuse(`a cast to ${name || "a type of the design"}`);
}
