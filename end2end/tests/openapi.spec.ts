import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROUNDS } from "../support/faults.ts";
import { expect, onBothDatabases, test } from "../support/fixtures.ts";
import type { Latchkey } from "../support/latchkey.ts";
import { run } from "../support/system.ts";

test.use({ settings: "throttle.per_ip = 'off'\nlockout.rules = []\nsession.recent = '1d'" });
test.setTimeout(300_000 * ROUNDS);

const ADMIN = "^/api/admin/";
const thorough = (examples: number): string[] => ["--phases", "examples,coverage,fuzzing", "--mode", "all", "--max-examples", String(examples * ROUNDS)];
const BRIEF = ["--phases", "fuzzing", "--mode", "positive", "--max-examples", "2"];
/** Random text is seldom an address or a name, and would stop nearly every request at validation. */
const PLAUSIBLE: Record<string, (number: number) => string> = {
  email: (number) => `new${number}@example.com`,
  name: (number) => `Name ${number}`,
  id: (number) => `app${number}`,
  url: (number) => `http://127.0.0.1:${20_000 + number}`,
  "roles[*]": (number) => `role${number}`,
  tokenTtl: (number) => `${number + 1}m`,
};

async function fuzz(latchkey: Latchkey, token: string, more: string[]): Promise<void> {
  const options = "--seed 1 --no-color --generation-database none";
  const checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance";
  const args = ["run", `http://127.0.0.1:${latchkey.port}/api/openapi.json`, ...options.split(" "), "--checks", checks, ...more];
  const { code, stdout } = await run("schemathesis", [...args, "--header", `Authorization: Bearer ${token}`], { cwd: latchkey.folder, timeout: 0 });
  expect(code, stdout).toBe(0);
  console.log(/\d+ generated.*/.exec(stdout)?.[0]);
}

/** Gives each admin route with an `{id}` something of its own to act on, so that none deletes another's. Returns the log line of each one's success. */
async function makeTargets(latchkey: Latchkey, key: string): Promise<string[]> {
  const create = async (kind: string, name: string): Promise<string> => {
    const fields = { users: { email: `${name}@example.com`, invite: true }, apps: { name, redirectUris: ["http://127.0.0.1/callback"] } }[kind];
    const { status, body } = await latchkey.api(`/api/admin/${kind}`, fields ?? {}, key);
    expect(status, body.message).toBe(200);
    return (body.user ?? body.app ?? body.invitation).id;
  };
  const config = Object.entries(PLAUSIBLE).flatMap(([field, make], index) => [
    `dictionaries.d${index}.values = ${JSON.stringify(Array.from({ length: 100 }, (_, number) => make(number)))}`,
    `parameters."body.${field}" = { dictionary = "d${index}", probability = 0.8 }`,
  ]);
  const successes: string[] = [];
  const paths: Record<string, Record<string, { operationId: string }>> = (await latchkey.api("/api/openapi.json")).body.paths;
  for (const [path, operations] of Object.entries(paths)) {
    const kind = /^\/api\/admin\/(\w+)\/{id}/.exec(path)?.[1];
    if (!kind) continue;
    for (const [method, { operationId }] of Object.entries(operations)) {
      const id = await create(kind, operationId.toLowerCase());
      config.push("[[operations]]", `include-operation-id = "${operationId}"`, `parameters."path.id" = "${id}"`);
      successes.push(`method="${method.toUpperCase()}" path="${path.replace("{id}", id)}" status=200`);
    }
  }
  await latchkey.sql("UPDATE users SET approval_pending = 1 WHERE email IN ('approveuser@example.com', 'declineuser@example.com')");
  writeFileSync(join(latchkey.folder, "schemathesis.toml"), config.join("\n"));
  return successes;
}

async function addKey(latchkey: Latchkey, name: string): Promise<string> {
  const scopes = ["users:read", "users:write", "admins:write", "apps:read", "apps:write", "audit:read"];
  return String((await latchkey.list("api-key", "add", name, "--scope", ...scopes))[0].key);
}

onBothDatabases(() => {
  test("schemathesis finds no 500, and no answer off its schema", async ({ latchkey }) => {
    const { token } = (await latchkey.login()).body;
    // A session opens none of the admin API, so there is only its refusal to see.
    await fuzz(latchkey, token, [...BRIEF, "--include-path-regex", ADMIN]);
    const ending = "/(logout|logout-everywhere|delete-account)$";
    // The routes that end the session go last, or all after them would only be refused.
    await fuzz(latchkey, token, [...thorough(10), "--exclude-path-regex", `${ADMIN}|${ending}`]);
    await fuzz(latchkey, token, [...thorough(10), "--include-path-regex", ending]);
  });

  test("schemathesis finds neither in the admin API, with a key that has every scope", async ({ latchkey }) => {
    const key = await addKey(latchkey, "fuzzer");
    // First with ids of its own making, which name nothing.
    await fuzz(latchkey, key, [...BRIEF, "--include-path-regex", `${ADMIN}.*[{]id`]);
    const successes = await makeTargets(latchkey, await addKey(latchkey, "setup"));
    await fuzz(latchkey, key, [...thorough(50), "--include-path-regex", ADMIN]);

    await expect.poll(() => successes.filter((line) => !latchkey.output.includes(line))).toEqual([]);
    const events = await latchkey.list("audit");
    const changes = new Set(events.filter(({ actor }) => actor === "key:fuzzer").map(({ event }) => event));
    const expected = {
      USER: ["CREATED", "INVITED", "DISABLED", "SECURED", "APPROVED", "DECLINED", "DELETED"],
      CLIENT: ["CREATED", "CHANGED", "SECRET_RENEWED", "DELETED"],
      INVITATION: ["CREATED", "DELETED"],
    };
    for (const [subject, verbs] of Object.entries(expected)) for (const verb of verbs) expect(changes).toContain(`${subject}_${verb}`);
    expect([...changes]).toContainEqual(expect.stringMatching(/^(EMAIL|NAME|USERNAME|ROLES|ATTRIBUTES)_CHANGED$/));
    // Latchkey calls an app only when someone who has logged in to it logs out, so it has called no made-up address.
    expect(events.filter(({ event }) => /LOGIN/.test(String(event)))).toEqual([]);
    expect(await latchkey.sql("SELECT COUNT(*) FROM outbox WHERE channel = 'logout'")).toBe("0");
  });
});
