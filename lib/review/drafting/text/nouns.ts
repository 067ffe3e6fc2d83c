import { entityKey } from "../entity-key";
import { namesValue } from "../field-types";
import type { Mention } from "./claim";
import { isParticiple } from "./vocabulary";

export const isValue = ({ name }: Mention): boolean => namesValue(name) || namesValue(entityKey(name));

export const headOf = (key: string): string => key.split(" ").at(-1) ?? "";

/** `submitted reports` are reports. */
export function keyOf(name: string): string {
  const [first = "", ...rest] = entityKey(name).split(" ");
  const isState =
    isParticiple(first) || /^(pending|active|current|upcoming|past|previous|parent|custom|private|public)$/.test(first);
  return (isState && rest.length ? rest : [first, ...rest]).join(" ");
}
