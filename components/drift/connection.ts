/** What the user typed. It lives in a component's state, and goes when that does. */
export interface Connection {
  url: string;
  password: string;
}

export const NO_CONNECTION: Connection = { url: "", password: "" };

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A password in the URL moves to its own field, so that it does not stay on the screen. */
export function withUrl({ password }: Connection, text: string): Connection {
  const [, head, inUser, tail] = /^(\s*[\w+:-]+:\/\/[^:/@]*):(.*)(@[^@]*)$/.exec(text) ?? [];
  return inUser === undefined ? { url: text, password } : { url: `${head}${tail}`, password: decoded(inUser) };
}

export function urlOf({ url, password }: Connection): string {
  const text = url.trim();
  return password ? `${text}${text.includes("?") ? "&" : "?"}password=${encodeURIComponent(password)}` : text;
}
