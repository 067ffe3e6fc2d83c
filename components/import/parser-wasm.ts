import { provideParserWasm } from "@/lib/dialects/postgresql/read/parser";

/** For a worker that may read PostgreSQL. The parser is fetched only once some is read. */
export function fetchParserOnDemand(): void {
  provideParserWasm(async () => {
    const response = await fetch(new URL("/wasm/libpg-query.wasm", location.origin));
    if (!response.ok)
      throw new Error("The SQL parser did not load. Check the connection to the server, and try again.");
    return response.arrayBuffer();
  });
}
