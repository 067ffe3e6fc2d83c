import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Environment } from "../settings";

export interface ServerProcess {
  url: string;
  pid?: number;
  /** All that it has written to stdout and stderr. */
  output: () => string;
  /** Gives the exit code, or `null` if the signal ended it. */
  kill: (signal?: NodeJS.Signals) => Promise<number | null>;
}

/** Starts a server in a process of its own, and waits until it prints its address. Port 0 is any free one. */
export async function spawnServer(
  script: string,
  dataDir: string,
  port = 0,
  environment: Environment = {},
): Promise<ServerProcess> {
  const child = spawn(process.execPath, [script], {
    // A developer's own DATABASE_URL must never receive a test's data.
    env: {
      ...process.env,
      DATABASE_URL: "",
      REDIS_URL: "",
      HOST: "127.0.0.1",
      PORT: String(port),
      SCHEMAWRIGHT_DATA_DIR: dataDir,
      ...environment,
    },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const closed = once(child, "close");
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        output += text;
        const address = /ready at (\S+)\n/.exec(output)?.[1];
        if (address) resolve(address);
      });
    }
    closed.then(() => reject(new Error(`The server stopped before it was ready:\n${output}`)), reject);
  });
  return {
    url,
    pid: child.pid,
    output: () => output,
    async kill(signal = "SIGTERM") {
      child.kill(signal);
      await closed;
      return child.exitCode;
    },
  };
}
