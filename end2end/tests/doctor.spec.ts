import { chmodSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SmallDisk } from "../support/faults.ts";
import { EMAIL, expect, onBothDatabases, test } from "../support/fixtures.ts";
import type { Latchkey } from "../support/latchkey.ts";
import { Provider, Site } from "../support/provider.ts";
import { Proxy } from "../support/proxy.ts";
import { freePort, run } from "../support/system.ts";

/** The exit code, and for each check its status, message and advice. */
async function doctor(latchkey: Latchkey, env: Record<string, string> = {}): Promise<Record<string, string | number | null>> {
  const own = latchkey.options.env;
  latchkey.options.env = { ...own, ...env };
  const { code, stdout } = await latchkey.attempt(["doctor", "--json"]);
  latchkey.options.env = own;
  const findings = stdout.trim().split("\n").map((line) => JSON.parse(line));
  return { code, ...Object.fromEntries(findings.map(({ check, status, message, advice }) => [check, `${status}: ${message} / ${advice}`])) };
}

const like = expect.stringMatching;

onBothDatabases(() => {
  test("a sound installation passes every check, and the overview shows the same", async ({ latchkey, person, smtp }) => {
    const [port, provider] = [await freePort(), await new Provider().start(latchkey.url)];
    await smtp.start(port, { allowInsecureAuth: true, onAuth: ({ password }, _, done) => done(password === "right" ? null : new Error("No"), { user: "u" }) });
    await latchkey.cli(["user", "set-roles", EMAIL, "admin"]);
    await latchkey.restart(`mail.smtp_url = "smtp://u:right@127.0.0.1:${port}"\n${provider.settings}`);
    await latchkey.cli(["backup", "first.db"]);
    await latchkey.cli(["doctor", "--strict"]);
    const checks = (await latchkey.list("doctor")).map(({ check }) => check);
    expect(checks.join(" ")).toMatch(/^settings database key (files )?port public_url proxy smtp provider clock (disk )?outbox backup$/);
    await person.logIn();
    await person.page.goto(`${latchkey.url}/admin`);
    await person.sees("Nothing needs your attention.");
    expect(await person.page.locator("[data-check] code").allTextContents()).toEqual(checks);

    provider.stop();
    const broken = await doctor(latchkey, { LATCHKEY_MAIL__SMTP_URL: `smtp://u:wrong@127.0.0.1:${port}` });
    expect(broken).toMatchObject({ code: 1, smtp: like(/^failure.*refused the user name or password/), provider: like(/^failure: corp.*providers.corp.issuer/) });
    expect(smtp.received).toEqual([]);
  });
});

for (const kind of ["nginx", "caddy-current"] as const) {
  test(`behind ${kind}, it sees whether the proxy and its certificate are trusted`, async ({ latchkey }) => {
    const proxy = await new Proxy(kind).startForApp(latchkey, 9, "roles = ['*']");
    try {
      const trusting = { SSL_CERT_FILE: proxy.certificates!.ca };
      expect(await doctor(latchkey, trusting)).toMatchObject({ code: 0, public_url: like(/^ok/), proxy: like(/^ok: The proxy at 127.0.0.1/), certificate: like(/^ok: .*expires in 48 hours/) });
      expect(await doctor(latchkey)).toMatchObject({ code: 0, public_url: like(/^ok/), certificate: like(/^warning: This machine does not trust/) });
      await latchkey.restart(latchkey.options.settings!.replace(/trusted_proxies.*/, ""));
      expect(await doctor(latchkey, trusting)).toMatchObject({ code: 1, proxy: like(/^failure.*Add "127.0.0.1" to trusted_proxies/) });
    } finally {
      await proxy.stop();
    }
    expect(await doctor(latchkey)).toMatchObject({ code: 1, public_url: like(/^failure.*cannot be reached/) });
  });
}

test("another installation at our addresses is not taken for ours", async ({ latchkey, install }) => {
  const other = await install().start();
  expect(await doctor(latchkey, { LATCHKEY_PUBLIC_URL: other.url })).toMatchObject({ code: 1, port: like(/^ok/), public_url: like(/^failure.*not as this installation/) });
  expect(await doctor(latchkey, { LATCHKEY_LISTEN: `127.0.0.1:${other.port}` })).toMatchObject({ code: 1, port: like(/^failure: Another program/) });
  expect((await fetch(`${latchkey.url}/healthz`, { headers: { "latchkey-probe": "a guess" } })).headers.get("latchkey-probe")).toBeNull();
});

test("a clock that is off, stuck mail and an old backup are found", async ({ latchkey }) => {
  const ahead = await new Site().listen(async (_, response) => response.setHeader("date", new Date(Date.now() + 600_000).toUTCString()).end());
  const github = { LATCHKEY_PROVIDERS: `{ github = { issuer = "${ahead.url}", client_id = "x", client_secret = "y" } }` };
  expect(await doctor(latchkey, github)).toMatchObject({ code: 1, clock: like(/^failure: The clock is 10 minutes behind that of github/) });
  ahead.stop();

  await latchkey.restart(`backup.dir = '/dev/null/backups'\nmail.smtp_url = 'smtp://127.0.0.1:${await freePort()}'`);
  await expect.poll(() => latchkey.output).toMatch(/will try again.*backup.*cannot make the folder/);
  await latchkey.cli(["backup", "old.db"]);
  await latchkey.sql("UPDATE milestones SET at = at - 3 * 86400000 + 60000");
  await latchkey.cli(["user", "invite", "guest@example.com"]);
  await expect.poll(() => latchkey.sql("SELECT last_error FROM outbox")).toContain("Nothing listens");
  expect(await doctor(latchkey)).toMatchObject({ outbox: like(/^failure: Mails that are stuck: 1.*Nothing listens/), backup: like(/^warning: The last backup was 3 days ago/) });
});

test("what stops a start is found too, and nothing is made or migrated", async ({ install }) => {
  const latchkey = install();
  latchkey.port = await freePort();
  const [key, data] = [join(latchkey.folder, "data/secret.key"), join(latchkey.folder, "data")];
  expect(await doctor(latchkey, { LATCHKEY_SESSION__IDLE: "soon" })).toEqual({ code: 1, settings: like(/^failure.*session.idle/) });
  expect(await doctor(latchkey)).toMatchObject({ code: 0, database: like(/^warning: There is no database yet/), port: like(/^warning: Nothing is listening/) });
  expect([(await latchkey.attempt(["doctor", "--strict"])).code, (await latchkey.attempt(["healthcheck"])).code, existsSync(data)]).toEqual([1, 1, false]);

  await latchkey.addUser();
  for (const path of [data, key]) chmodSync(path, 0o755);
  expect(await doctor(latchkey)).toMatchObject({ files: like(/^warning: Every user .*secret.key.*chmod/), settings: like(/^warning: There is no admin/) });
  renameSync(key, `${key}.away`);
  expect(await doctor(latchkey)).toMatchObject({ code: 1, key: like(/^failure: .*secret.key is missing/) });
  renameSync(`${key}.away`, key);

  writeFileSync(latchkey.database, readFileSync("../server/tests/fixtures/version-1/latchkey.db"));
  expect(await doctor(latchkey)).toMatchObject({ code: 1, database: like(/^warning: .*has schema 4 of/), key: like(/^failure: .*is not the key/) });
  expect([await latchkey.sql("SELECT MAX(version) FROM schema_versions"), readdirSync(data).includes("backups")]).toEqual(["4", false]);
  writeFileSync(latchkey.database, "");
  expect(await doctor(latchkey)).toMatchObject({ code: 1, database: like(/^failure: .*missing or empty.*latchkey restore/) });
});

test("a disk that is nearly full is a failure, and gets no scheduled backup", async ({ install }) => {
  test.skip(!SmallDisk.available, "this system does not allow user namespaces");
  const disk = new SmallDisk();
  await disk.mounted;
  const latchkey = install({ env: { LATCHKEY_DATA_DIR: disk.path } });
  latchkey.options.wrapper = disk.wrapper(latchkey.folder);
  try {
    await latchkey.addUser();
    disk.fill(10 << 20);
    await latchkey.start();
    await expect.poll(() => latchkey.output).toContain("too little for a backup");
    expect(await doctor(latchkey)).toMatchObject({ code: 1, disk: like(/^failure: .* has \d+ MB free/) });
    const [program, ...args] = latchkey.options.wrapper;
    expect((await run(program, [...args, "ls", `${disk.path}/backups`])).stdout).toBe("");
  } finally {
    await latchkey.stop();
    await disk.dispose();
  }
});
