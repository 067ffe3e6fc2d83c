/** Hands out each name once, with a number from the second time on. */
export function createNamer(): (wanted: string, suffix?: string) => string {
  const uses = new Map<string, number>();
  return (wanted, suffix = "") => {
    const first = wanted + suffix;
    let name = first;
    while (uses.has(name)) {
      const number = (uses.get(first) ?? 1) + 1;
      uses.set(first, number);
      name = `${wanted}${number}${suffix}`;
    }
    uses.set(name, 1);
    return name;
  };
}
