const PARSER = "libpg-query.wasm";

/**
 * For a worker that may read PostgreSQL. As soon as libpg-query is imported, which is when SQL is first read, it
 * fetches its WASM from beside its own script, and it has no setting for that. The request is sent to where the file is.
 */
export function redirectParserWasm(): void {
  const send = fetch;
  self.fetch = (resource, options) => {
    const isParser = typeof resource === "string" && resource.endsWith(PARSER);
    return send(isParser ? new URL(`/wasm/${PARSER}`, location.origin) : resource, options);
  };
}
