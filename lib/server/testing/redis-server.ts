import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";

/** A throwaway Redis on a loopback port, which writes nothing to disk. Gives the way to stop it. */
export async function startRedis(port: number): Promise<() => Promise<void>> {
  const server = spawn("redis-server", ["--bind", "127.0.0.1", "--port", String(port), "--save", ""], {
    cwd: tmpdir(),
  });
  const closed = once(server, "close");
  await new Promise<void>((resolve, reject) => {
    server.stdout.on("data", (text: Buffer) => text.includes("Ready to accept") && resolve());
    closed.then(() => reject(new Error("Redis stopped before it was ready.")), reject);
  });
  return async () => {
    server.kill("SIGKILL");
    await closed;
  };
}
