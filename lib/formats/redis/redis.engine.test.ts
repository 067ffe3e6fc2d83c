import { transform } from "esbuild";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "@/lib/engines/testing/free-port";
import { shopWithStores } from "@/lib/schema/testing/stores";
import { startRedis } from "@/lib/server/testing/redis-server";
import { writeRedis } from "./write";

test("Redis keeps a value under each key with its type and lifetime, and a pattern finds only its own keys", async () => {
  const { code } = await transform(writeRedis(shopWithStores()).files[0]!.text, { loader: "ts", format: "esm" });
  const { sessionKey, scoreKey } = await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`);
  const port = await freePort();
  onTestFinished(await startRedis(port));
  const redis = new Redis(port, "127.0.0.1");
  onTestFinished(() => redis.disconnect());

  const [session, scores] = [sessionKey.key("a:b *"), scoreKey.key("2026}01")];
  expect([session, scores]).toEqual(["session:a%3Ab%20*", "top[1]:{2026%7D01}"]);
  await redis
    .multi()
    .hset(session, { seen: 1 })
    .expire(session, sessionKey.ttlSeconds)
    .zadd(scores, 5, "ada")
    .set("top1:{x}", "")
    .exec();
  expect([await redis.type(session), await redis.type(scores)]).toEqual([sessionKey.type, scoreKey.type]);
  expect(await redis.pexpiretime(session)).toBeGreaterThan(Date.now());
  expect([sessionKey.ttlSeconds, scoreKey.ttlSeconds]).toEqual([1800, null]);
  expect([await redis.keys(sessionKey.match), await redis.keys(scoreKey.match)]).toEqual([[session], [scores]]);
});
