import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface MockModel {
  url: string;
  requests: { path: string; headers: IncomingHttpHeaders; body: string }[];
  /** The tool input to answer each request with, in turn. A number is an HTTP status to fail with. */
  answers: unknown[];
  close: () => Promise<void>;
}

function reply(path: string, input: unknown): unknown {
  if (path.endsWith("/messages")) {
    const content = [{ type: "tool_use", id: "call", name: "propose", input }];
    return { type: "message", content, stop_reason: "tool_use", usage: { input_tokens: 1, output_tokens: 1 } };
  }
  const call = { id: "call", type: "function", function: { name: "propose", arguments: JSON.stringify(input) } };
  return { choices: [{ message: { role: "assistant", tool_calls: [call] }, finish_reason: "tool_calls" }] };
}

/** A local server that answers in OpenAI's or Anthropic's format, by the path that it is asked on. */
export async function startMockModel(): Promise<MockModel> {
  const requests: MockModel["requests"] = [];
  const answers: unknown[] = [];
  const server = createServer(async (request, response) => {
    const path = request.url ?? "";
    requests.push({ path, headers: request.headers, body: await text(request) });
    const answer = answers.shift();
    response.writeHead(typeof answer === "number" ? answer : 200, { "content-type": "application/json" });
    response.end(JSON.stringify(typeof answer === "number" ? { error: { message: "Refused" } } : reply(path, answer)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = async (): Promise<void> => {
    server.close().closeAllConnections();
    await once(server, "close");
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`, requests, answers, close };
}
