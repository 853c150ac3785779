import { randomBytes } from "node:crypto";
import { Wire } from "../support/faults.ts";
import { EMAIL, expect, test, WRONG } from "../support/fixtures.ts";
import { PgBouncer } from "../support/pgbouncer.ts";
import { freePort, freshPostgres, run } from "../support/system.ts";

async function asSuperuser(statement: string): Promise<void> {
  const { code, stderr } = await run("psql", [process.env.TEST_POSTGRES_URL!, "-c", statement]);
  expect(code, stderr).toBe(0);
}

async function throughWire(): Promise<[Wire, Record<string, string>]> {
  const [wire, env] = [new Wire(), await freshPostgres()];
  return [wire, { ...env, LATCHKEY_DATABASE_URL: await wire.to(env.LATCHKEY_DATABASE_URL) }];
}

for (const [kind, cause] of [["cut", /cannot reach the database/], ["silent", /did not answer within 10 s/]] as const) {
  test(`a start waits for a database that is ${kind}, says so, and obeys SIGTERM`, async ({ install }) => {
    const [wire, env] = await throughWire();
    await wire.outage(kind).begin();
    const [patient, stopped] = [install({ env }), install({ env })];
    const [started, command] = [patient.start(), install({ env }).attempt(["user", "list"])];
    const ended = stopped.start().catch(() => "ended");
    for (const node of [patient, stopped]) await expect.poll(() => node.output, { timeout: 40_000 }).toMatch(cause);
    await expect.poll(() => patient.readiness()).toBe(503);
    expect((await fetch(`${patient.url}/healthz`)).status).toBe(200);
    expect([await stopped.stop(), await ended]).toEqual([0, "ended"]);
    expect(await command).toMatchObject({ code: 1, stderr: expect.stringContaining("that PostgreSQL is running") });
    await wire.outage(kind).end();
    await started;
    expect(await patient.readiness()).toBe(200);
  });
}

test("a link that freezes does not hang the shutdown", async ({ install }) => {
  const [wire, env] = await throughWire();
  const latchkey = await install({ env }).start();
  await latchkey.addUser();
  await latchkey.api("/api/auth/session", undefined, (await latchkey.login()).body.token);
  await wire.outage("silent").begin();
  expect(await latchkey.stop()).toBe(0);
  expect(latchkey.output).toContain("were not saved");
});

test("a wrong database or role is named with its remedy, and is not waited for", async ({ install }) => {
  const [env, role] = [await freshPostgres(), `role_${randomBytes(8).toString("hex")}`];
  await asSuperuser(`CREATE ROLE ${role} LOGIN`);
  const start = async (url: string) => (await install({ env: { ...env, LATCHKEY_DATABASE_URL: url } }).attempt(["serve"])).stderr;
  const asRole = env.LATCHKEY_DATABASE_URL.replace("latchkey@", `${role}@`);
  expect(await start(`${env.LATCHKEY_DATABASE_URL}_missing?passwd=hunter2`)).toMatch(/^error: .*does not exist.*createdb --owner latchkey latchkey\n$/);
  expect(await start(asRole)).toMatch(/lacks CREATE on the schema.*createdb --owner/);
  await install({ env }).addUser();
  expect(await start(asRole)).toMatch(/permission denied.*must own the database/);
});

test("readiness fails while the database is read-only, and no connection stays so", async ({ install }) => {
  const env = await freshPostgres();
  const latchkey = await install({ env }).start();
  await latchkey.addUser();
  const { token } = (await latchkey.login()).body;
  const name = new URL(env.LATCHKEY_DATABASE_URL).pathname.slice(1);
  const burst = async (count: number) => (await Promise.all(Array.from({ length: count }, () => latchkey.login()))).map(({ status }) => status);
  await asSuperuser(`ALTER DATABASE ${name} SET default_transaction_read_only = on`);
  await asSuperuser(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name}'`);
  await expect.poll(() => latchkey.readiness()).toBe(503);
  expect(await burst(4)).toEqual([503, 503, 503, 503]);
  expect((await latchkey.api("/api/auth/session", undefined, token)).status).toBe(200);
  expect((await latchkey.attempt(["doctor"])).stdout).toMatch(/FAILURE database .*cannot be written.*read-only/);
  await asSuperuser(`ALTER DATABASE ${name} RESET default_transaction_read_only`);
  expect(await burst(4)).toEqual([200, 200, 200, 200]);
  await expect.poll(() => latchkey.readiness()).toBe(200);
});

for (const settings of ["", "pool_mode = transaction", "pool_mode = transaction\nignore_startup_parameters = extra_float_digits, options"]) {
  test(`two nodes work through PgBouncer with ${settings.replace("\n", " and ") || "its defaults"}`, async ({ install, smtp }) => {
    const [bouncer, env, port] = [new PgBouncer(), await freshPostgres(), await freePort()];
    // Few sessions, taken in turn, so that no client keeps the one that it had.
    const mixing = settings && "default_pool_size = 3\nserver_round_robin = 1";
    try {
      env.LATCHKEY_DATABASE_URL = await bouncer.start(env.LATCHKEY_DATABASE_URL, `${settings}\n${mixing}`);
      await smtp.start(port);
      const options = { env, settings: `throttle.per_ip = 'off'\nmail.smtp_url = 'smtp://127.0.0.1:${port}'` };
      const nodes = await Promise.all([install(options).start(), install(options).start()]);
      await nodes[0].addUser();
      const visits = Array.from({ length: 6 }, async (_, n) => {
        const { token } = (await nodes[n % 2].login()).body;
        const other = nodes[1 - (n % 2)];
        return [await other.api("/api/auth/session", undefined, token), await other.api("/api/auth/logout", {}, token)].map(({ status }) => status);
      });
      expect(new Set((await Promise.all(visits)).flat())).toEqual(new Set([200]));
      await nodes[1].api("/api/auth/send-magic-link", { email: EMAIL });
      await expect.poll(() => smtp.received).toHaveLength(1);
      expect((await nodes[0].login(EMAIL, WRONG)).body.remainingAttempts).toBe(4);
      await nodes[0].cli(["backup", "copy.db"]);
      expect((await nodes[0].attempt(["restore", "copy.db"])).stderr).toContain("stop the server first");
      for (const node of nodes) expect([await node.stop(), node.output]).toEqual([0, expect.not.stringMatching(/ERROR|will try again/)]);
      await nodes[0].cli(["restore", "copy.db"]);
    } finally {
      await bouncer.stop();
    }
  });
}

test("a node that was cut off while the key changed stops", async ({ install }) => {
  const env = await freshPostgres();
  const latchkey = await install({ env }).start();
  // As `keys change` leaves it, once this node's heartbeat has gone stale.
  await latchkey.sql("UPDATE key_check SET fingerprint = 'another'");
  await expect.poll(() => latchkey.output).toContain("key was changed while this server ran");
  await expect(fetch(`${latchkey.url}/healthz`)).rejects.toThrow();
});
