/** A way to write a moment as digits. */
interface Clock {
  shape: RegExp;
  /** In milliseconds, the least by which two versions differ. */
  tick: number;
  write: (time: number) => string;
  read: (version: string) => number;
}

function calendar(length: number, tick: number): Clock {
  return {
    shape: new RegExp(`^(19|2\\d)\\d\\d[01]\\d{${length - 5}}$`),
    tick,
    write: (time) => new Date(time).toISOString().replace(/\D/g, "").slice(0, length),
    read: (version) =>
      Date.parse(version.padEnd(17, "0").replace(/(....)(..)(..)(..)(..)(..)(...)/, "$1-$2-$3T$4:$5:$6.$7Z")),
  };
}

function epoch(length: number, tick: number): Clock {
  return {
    shape: new RegExp(`^[1-9]\\d{${length - 1}}$`),
    tick,
    write: (time) => String(Math.floor(time / tick)).padStart(length, "0"),
    read: (version) => Number(version) * tick,
  };
}

/** `20300102030405`. */
export const TIMESTAMP = calendar(14, 1000);
export const MILLISECONDS = epoch(13, 1);
const CLOCKS = [
  TIMESTAMP,
  MILLISECONDS,
  epoch(10, 1000),
  calendar(17, 1),
  calendar(12, 60_000),
  calendar(8, 86_400_000),
];

function following(version: string): string {
  return String(BigInt(version) + 1n).padStart(version.length, "0");
}

function highest(versions: readonly string[]): string | undefined {
  return versions.reduce((most, version) => (BigInt(version) > BigInt(most ?? -1) ? version : most), versions.at(0));
}

/** Now, unless a faster clock or a migration of the same second has got there first. */
function after(clock: Clock, last: string | undefined, time: Date): string {
  const now = clock.write(time.getTime());
  if (last === undefined || BigInt(now) > BigInt(last)) return now;
  const moment = clock.shape.test(last) ? clock.read(last) : NaN;
  // People number by hand too, past the 59th second.
  return Number.isNaN(moment) ? following(last) : clock.write(moment + clock.tick);
}

function sequenceOf(count: number, last: string | undefined, next: (last?: string) => string): string[] {
  let version = last;
  return Array.from({ length: count }, () => (version = next(version)));
}

export interface Numbering {
  count: number;
  time: Date;
}

/** For a tool that takes nothing but this clock's versions. */
export function stampsAfter(versions: readonly string[], clock: Clock, { count, time }: Numbering): string[] {
  return sequenceOf(count, highest(versions), (last) => after(clock, last, time));
}

export function countsAfter(versions: readonly string[], first: string, count: number): string[] {
  return sequenceOf(count, highest(versions), (last) => (last === undefined ? first : following(last)));
}

/** Goes on as the highest version does, by its clock or by counting at its width. `first` is for an empty folder. */
export function versionsAfter(versions: readonly string[], first: Clock | string, numbering: Numbering): string[] {
  const last = highest(versions);
  const way = last === undefined ? first : (CLOCKS.find(({ shape }) => shape.test(last)) ?? last);
  return typeof way === "string" ? countsAfter(versions, way, numbering.count) : stampsAfter(versions, way, numbering);
}

/** The digits in the first group of each entry that the pattern matches. */
export function versionsIn(entries: readonly string[], pattern: RegExp): string[] {
  return entries.flatMap((entry) => pattern.exec(entry)?.[1]?.replace(/\D/g, "") ?? []);
}
