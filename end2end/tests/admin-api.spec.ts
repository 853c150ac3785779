import { cpSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "../support/fixtures.ts";
import type { Latchkey } from "../support/latchkey.ts";
import { run } from "../support/system.ts";

async function addKey(latchkey: Latchkey, ...args: string[]): Promise<{ id: string; key: string }> {
  return JSON.parse(await latchkey.cli(["api-key", "add", ...args, "--json"]));
}

async function status(latchkey: Latchkey, list: string, key: string): Promise<number> {
  return (await latchkey.api(`/api/admin/${list}`, undefined, key)).status;
}

test("a client that is generated from the API's description compiles and works", async ({ latchkey }) => {
  const { key } = await addKey(latchkey, "generated", "--scope", "users:read", "users:write", "apps:read", "apps:write", "audit:read");
  for (const name of ["generated-client", "package.json", "tsconfig.json"]) cpSync(name, join(latchkey.folder, name), { recursive: true });
  symlinkSync(resolve("node_modules"), join(latchkey.folder, "node_modules"));
  const tool = async (name: string, ...args: string[]): Promise<string> => {
    const env = { ...process.env, LATCHKEY_URL: latchkey.url, API_KEY: key };
    const { code, stdout, stderr } = await run(resolve("node_modules/.bin", name), args, { cwd: join(latchkey.folder, "generated-client"), env });
    expect(code, stdout + stderr).toBe(0);
    return stdout;
  };
  await tool("openapi-typescript", `${latchkey.url}/api/openapi.json`, "--output", "latchkey.d.ts");
  await tool("tsc");
  expect(await tool("tsx", "main.ts")).toBe("users\napps\ninvitations\naudit\nmistakes\n");
});

test("a key is printed once, opens its scopes alone, and ends when it is deleted", async ({ latchkey }) => {
  const printed = await latchkey.cli(["api-key", "add", "crm", "--scope", "users:read", "audit:read"]);
  const [, id, key] = /^Id: +(\S+)\nKey: (lkey_\S+)\n/.exec(printed)!;
  expect(await latchkey.cli(["api-key", "list"])).toMatch(new RegExp(`^${id} crm +users:read,audit:read +never used\n$`));

  expect(await Promise.all(["users", "audit", "apps"].map((list) => status(latchkey, list, key)))).toEqual([200, 200, 403]);
  const listed = await latchkey.list("api-key", "list");
  expect(listed).toMatchObject([{ id, name: "crm", createdBy: "console", expiresAt: null, lastUsedAt: expect.any(String) }]);
  expect(JSON.stringify(listed)).not.toContain(key);

  await latchkey.cli(["api-key", "delete", id]);
  expect(await status(latchkey, "users", key)).toBe(401);
  expect(await latchkey.list("api-key", "list")).toEqual([]);
});

test("--scope may be repeated, and --expires-in ends a key", async ({ latchkey }) => {
  const lasting = await addKey(latchkey, "lasting", "--scope", "users:read", "--scope", "apps:read", "--expires-in", "90d");
  const brief = await addKey(latchkey, "brief", "--scope", "users:read", "--expires-in", "1s");
  await expect.poll(() => status(latchkey, "users", brief.key)).toBe(401);
  expect(await status(latchkey, "apps", lasting.key)).toBe(200);

  const keys = Object.fromEntries((await latchkey.list("api-key", "list")).map((key) => [key.name, key]));
  expect(keys).toMatchObject({ lasting: { id: lasting.id, scopes: ["users:read", "apps:read"], expired: false }, brief: { expired: true } });
  expect((Date.parse(keys.lasting.expiresAt) - Date.parse(keys.lasting.createdAt)) / 86_400_000).toBeCloseTo(90);
});

test("a mistaken command says what is wrong, and changes nothing", async ({ latchkey }) => {
  await addKey(latchkey, "crm", "--scope", "users:read");
  const before = await latchkey.list("api-key", "list");
  for (const [args, exit, said] of [
    [["add", "other"], 2, "--scope"],
    [["add", "other", "--scope", "users:all"], 1, '"users:all" is not a scope. Expected one of users:read,'],
    [["add", "other", "--scope", "admins:write"], 1, "a key needs both"],
    [["add", "other", "--scope", "users:read", "--expires-in", "soon"], 2, "not a length of time"],
    [["add", "other", "--scope", "users:read", "--expires-in", "0s"], 1, "more than zero"],
    [["add", "", "--scope", "users:read"], 1, "Enter a name"],
    [["add", "crm", "--scope", "users:read"], 1, 'named "crm" already'],
    [["delete", "unknown"], 1, "no API key"],
  ] as const) {
    expect(await latchkey.attempt(["api-key", ...args])).toEqual({ code: exit, stdout: "", stderr: expect.stringContaining(said) });
  }
  expect(await latchkey.list("api-key", "list")).toEqual(before);
});

test("a key is never in the log, wherever it is sent", async ({ latchkey }) => {
  const { id, key } = await addKey(latchkey, "crm", "--scope", "users:write");
  expect((await latchkey.api("/api/admin/users", { email: "grace@example.com" }, key)).status).toBe(200);
  expect(await status(latchkey, "audit", key)).toBe(403);
  expect(await status(latchkey, `users?key=${key}`, "")).toBe(401);
  expect((await latchkey.api("/api/users/logout-everywhere", {}, key)).status).toBe(401);
  await latchkey.cli(["api-key", "delete", id]);
  expect(await status(latchkey, "users", key)).toBe(401);

  await expect.poll(() => latchkey.output).toContain("API_KEY_DELETED");
  await latchkey.stop();
  expect(latchkey.output).toContain('actor="key:crm"');
  expect(latchkey.output + (await latchkey.cli(["audit", "--json"]))).not.toContain(key.replace("lkey_", ""));
});
