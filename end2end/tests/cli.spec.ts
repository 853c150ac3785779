import { chmodSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { SmallDisk } from "../support/faults.ts";
import { EMAIL, expect, NEW_PASSWORD, PASSWORD, test, WRONG } from "../support/fixtures.ts";
import { Person } from "../support/person.ts";

test("the demo prints accounts that work, and shows its mail", async ({ install, page }) => {
  const demo = await install({ flags: ["--demo"] }).start();
  const passwordOf = (email: string) => new RegExp(`${email} +(\\S+)`).exec(demo.output)![1];
  expect(demo.output).toContain(`${demo.url}/dev/mailbox`);
  expect((await demo.login("admin", passwordOf("admin@example.com"))).body.user.roles).toEqual(["admin"]);
  expect((await demo.login("newcomer", passwordOf("newcomer@example.com"))).body.needResetAuthp).toBe(true);

  const person = new Person(page, demo);
  await person.open("/");
  await person.send("send_magic_link", { email: "demo@example.com" });
  await expect(async () => {
    await page.goto(`${demo.url}/dev/mailbox`);
    await page.getByRole("link", { name: /token=/ }).click({ timeout: 500 });
  }).toPass();
  await person.button("LOG IN TO MY ACCOUNT").click();
  await person.sees("Hello, Demo User");

  const before = passwordOf("demo@example.com");
  await demo.stop();
  await demo.start();
  expect((await demo.login("demo", before)).status).toBe(401);
  expect(readdirSync(join(demo.folder, "data"))).toEqual(["demo"]);
});

test("a start that would be unsafe or is misconfigured is refused by name", async ({ install }) => {
  for (const [env, flags, named] of [
    [{ LATCHKEY_LISTEN: "0.0.0.0:0", LATCHKEY_ALLOW_INSECURE_HTTP: "true" }, ["--demo"], "loopback"],
    [{ LATCHKEY_PUBLIC_URL: "http://login.example.com" }, [], "allow_insecure_http"],
    [{ LATCHKEY_SESSION__IDLE: "soon" }, [], "session.idle"],
    [{}, ["--config", "missing.toml"], "missing.toml"],
  ] as const) {
    const { code, stderr } = await install({ env }).attempt(["serve", ...flags]);
    expect([code, stderr]).toEqual([1, expect.stringContaining(named)]);
  }
});

test("user add works before the first start, and its files are private", async ({ install }) => {
  const latchkey = install();
  const printed = await latchkey.cli(["user", "add", EMAIL]);
  await latchkey.cli(["user", "add", "crlf@example.com", "--password-stdin"], ` ${PASSWORD} \r\nignored\n`);
  for (const encoding of ["utf8", "utf16le"] as const) {
    await latchkey.cli(["user", "add", `${encoding}@example.com`, "--password-stdin"], Buffer.from(`\ufeff${PASSWORD}Ċ\r\n`, encoding));
  }
  await latchkey.start();
  expect(latchkey.output).toContain("latchkey user add you@example.com --role admin");
  expect((await latchkey.login(EMAIL, /One-time password: (\S+)/.exec(printed)![1])).body.needResetAuthp).toBe(true);
  expect((await latchkey.login("crlf@example.com", ` ${PASSWORD} `)).body.needResetAuthp).toBe(false);
  for (const encoding of ["utf8", "utf16le"]) expect((await latchkey.login(`${encoding}@example.com`, `${PASSWORD}Ċ`)).status).toBe(200);
  for (const name of readdirSync(join(latchkey.folder, "data"))) {
    expect(statSync(join(latchkey.folder, "data", name)).mode & 0o077, name).toBe(0);
  }
});

test("a database that may not be read is named, with the cause", async ({ install }) => {
  const isRoot = process.getuid?.() === 0;
  test.skip(isRoot && !SmallDisk.available, "root reads everything, and there are no user namespaces");
  const latchkey = install({ wrapper: isRoot ? ["unshare", "--map-user=65534"] : [] });
  await latchkey.addUser();
  chmodSync(latchkey.database, 0);
  const { code, stderr } = await latchkey.attempt(["user", "list"]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/cannot open the database .*latchkey.db: Permission denied/)]);
});

test("a command's refusal names the cause", async ({ latchkey }) => {
  for (const [args, input, cause] of [
    [["add", EMAIL.toUpperCase()], "", "exists already"],
    [["add", "b@example.com", "--password-stdin"], "short\n", "password: Your password needs: 8 to 128"],
    [["add", "b@example.com", "--role", "a b"], "", "roles:"],
    [["disable", "nobody"], "", "no account for nobody"],
  ] as const) {
    const { code, stderr } = await latchkey.attempt(["user", ...args], input);
    expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
  }
});

test("commands take effect on the running server's very next request", async ({ latchkey }) => {
  const { token } = (await latchkey.login()).body;
  const session = () => latchkey.api("/api/auth/session", undefined, token);
  await latchkey.cli(["user", "force-reset", "ada"]);
  expect((await session()).body.needResetAuthp).toBe(true);
  await latchkey.cli(["user", "disable", "ada"]);
  expect((await session()).status).toBe(401);
  await latchkey.cli(["user", "enable", "ada"]);
  await latchkey.cli(["user", "set-password", "ada", "--password-stdin"], NEW_PASSWORD);
  expect((await latchkey.login("ada", NEW_PASSWORD)).body.needResetAuthp).toBe(false);
  await latchkey.cli(["user", "delete", "ada"]);
  expect((await latchkey.login("ada", NEW_PASSWORD)).status).toBe(401);
});

test.describe(() => {
  test.use({ settings: "log.level = 'trace'" });

  test("the log and the audit command hold no secret and no forged line", async ({ latchkey }) => {
    const forged = "x\nLOGIN_SUCCESS \u001b[2J";
    await latchkey.login(forged, WRONG);
    const { token } = (await latchkey.login()).body;
    await latchkey.api("/api/users/forgot-password", { email: EMAIL }, token);
    const mail = await latchkey.mail(/Reset/);
    await fetch(mail.link);

    const [failure] = await latchkey.list("audit", "--user", forged);
    expect(failure).toMatchObject({ event: "LOGIN_FAILED_UNKNOWN_USER", identifier: forged, userId: null, ip: "127.0.0.1", userAgent: "node" });
    const printed = await latchkey.cli(["audit"]);
    await latchkey.stop();
    for (const text of [latchkey.output, printed]) {
      expect(text).toContain("PASSWORD_RESET");
      for (const banned of [PASSWORD, WRONG, token, mail.token, mail.code, "\nLOGIN_SUCCESS", "\u001b"]) expect(text).not.toContain(banned);
    }
  });
});
