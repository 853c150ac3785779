import { chmodSync, chownSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SecurityKey } from "../support/authenticators.ts";
import { EMAIL, expect, onBothDatabases, test } from "../support/fixtures.ts";
import { freshPostgres } from "../support/system.ts";

const refusal = (cause: string | RegExp) => ({ code: 1, stderr: expect.stringMatching(cause) });

onBothDatabases(() => {
  test("a restore and a change of key wait for the server to stop, and a passkey outlasts both", async ({ latchkey, person, postgres }) => {
    await SecurityKey.plugInto(person.page);
    await person.logIn();
    await person.open("/profile");
    await person.send("add_passkey", { name: "Laptop" });
    await person.link("I HAVE SAVED THEM").click();
    await latchkey.cli(["backup", "night.db"]);
    await latchkey.cli(["user", "delete", EMAIL]);
    writeFileSync(join(latchkey.folder, "new.key"), `${"new key ".repeat(5).trim()}\r\n`);
    const change = ["keys", "change", ...(postgres ? ["--to", "new.key"] : [])];
    for (const command of [["restore", "night.db"], change, ["keys", "adopt"]]) {
      expect(await latchkey.attempt(command)).toMatchObject(refusal("stop the server first"));
    }

    await latchkey.stop();
    expect(await latchkey.cli(["restore", "night.db"])).toMatch(/^Restored 1 account, .*\nWhat was there is kept in data\/replaced-/);
    await latchkey.cli(change);
    if (postgres) {
      await expect(latchkey.start()).rejects.toThrow("is not the key");
      latchkey.options.env = { LATCHKEY_DATABASE_URL: latchkey.options.env!.LATCHKEY_DATABASE_URL, LATCHKEY_SECRET_KEY_FILE: "new.key" };
    }
    expect((await latchkey.start()).setupLink).toBeUndefined();
    await person.open("/dashboard");
    await person.logOut();
    await person.open("/login");
    await person.button(/passkey/i).click();
    await person.isAt("/dashboard");
    await expect.poll(() => latchkey.output).toMatch(/DATABASE_RESTORED.*SECRET_KEY_CHANGED/s);
  });
});

for (const [name, env] of [["its file", {}], ["the settings", { LATCHKEY_SECRET_KEY: "k".repeat(32) }]] as const) {
  test(`with the key in ${name}, a database that is missing or empty stops the start`, async ({ install }) => {
    const latchkey = install({ env });
    await latchkey.addUser();
    await latchkey.start();
    const backups = join(latchkey.folder, "data/backups");
    await expect.poll(() => latchkey.output).toContain("backed up");
    await latchkey.stop();
    const log = `${latchkey.database}-wal`;
    const losses = [
      () => rmSync(latchkey.database),
      () => latchkey.sql("CREATE TABLE other (n)"),
      () => (writeFileSync(latchkey.database, ""), writeFileSync(log, "the newest rows")),
    ];
    for (const lose of losses) {
      await lose();
      for (const command of [["serve"], ["user", "add", EMAIL], ["backup", "empty.db"], ["mail", "test", EMAIL]]) {
        expect(await latchkey.attempt(command)).toMatchObject({ ...refusal(/is missing or empty.*latchkey restore/), stdout: "" });
      }
    }
    expect(readFileSync(log, "utf8")).toBe("the newest rows");
    await latchkey.cli(["restore", join(backups, readdirSync(backups)[0])]);
    expect((await (await latchkey.start()).login()).status).toBe(200);
    expect(await latchkey.attempt(["db", "init"])).toMatchObject(refusal("already"));

    await latchkey.stop();
    rmSync(latchkey.database);
    await latchkey.cli(["db", "init"]);
    expect((await latchkey.start()).setupLink).toBeDefined();
  });
}

test("an empty PostgreSQL beside an installation's key stops the start", async ({ latchkey }) => {
  await latchkey.stop();
  latchkey.options.env = { LATCHKEY_DATABASE_URL: (await freshPostgres()).LATCHKEY_DATABASE_URL };
  await expect(latchkey.start()).rejects.toThrow(/postgres:\/\/127.0.0.1:\d+\/e2e_\w+ is missing or empty/);
});

test("in the wrong folder, a command makes no database unless it says so", async ({ install }) => {
  const latchkey = install();
  const missing = refusal(`there is no database at ${latchkey.database}`);
  for (const command of ["backup b.db", "user disable ada", "user list", "user export", "audit", "keys adopt", "app delete wiki", "db copy sqlite:c.db"]) {
    expect(await latchkey.attempt(command.split(" ")), command).toMatchObject(missing);
  }
  expect(await latchkey.cli(["user", "import", "-", "--dry-run"], `email\n${EMAIL}`)).toContain("Would import 1 user");
  expect(readdirSync(latchkey.folder)).toEqual(["latchkey.toml"]);
  for (const command of [["user", "add", EMAIL], ["user", "import", "-"]]) {
    const other = install();
    const loud = expect.stringContaining(`MAKING A NEW, EMPTY DATABASE at ${other.database}`);
    expect(await other.attempt(command, `email\n${EMAIL}`)).toMatchObject({ code: 0, stderr: loud });
    expect((await other.attempt(["user", "add", "second@example.com"])).stderr).toBe("");
  }
});

test("a database that was moved away says so to every command, and its copy does not", async ({ latchkey }) => {
  await latchkey.stop();
  const { LATCHKEY_DATABASE_URL } = await freshPostgres();
  await latchkey.cli(["db", "copy", LATCHKEY_DATABASE_URL.replace("@", ":hunter2@")]);
  const moved = /^warning: .*latchkey.db was moved to postgres:\/\/127.0.0.1:\d+\/e2e_\w+ by/;
  for (const command of [["user", "disable", "ada"], ["backup", "old.db"]]) expect((await latchkey.attempt(command)).stderr).toMatch(moved);
  expect(await latchkey.attempt(["restore", "old.db"])).toMatchObject(refusal("was moved to"));
  expect((await latchkey.start()).output).toContain("was moved to");
  await latchkey.cli(["db", "reclaim"]);
  expect((await latchkey.attempt(["user", "list"])).stderr).toBe("");
  latchkey.options.env = { LATCHKEY_DATABASE_URL };
  expect((await latchkey.attempt(["user", "list"])).stderr).toBe("");
});

test("root acts as the data folder's owner, and still reads and writes its own files", async ({ install }) => {
  test.skip(process.getuid?.() !== 0, "only root can be another user");
  const [latchkey, nobody] = [install(), 65534];
  const [data, own] = [join(latchkey.folder, "data"), install().folder];
  chmodSync(latchkey.folder, 0o755);
  const emptyData = () => (rmSync(data, { recursive: true, force: true }), mkdirSync(data, 0o700), chownSync(data, nobody, nobody));
  const owners = () => new Set(readdirSync(data, { recursive: true }).map((name) => statSync(join(data, String(name))).uid));
  emptyData();
  writeFileSync(join(own, "users.csv"), `email\n${EMAIL}`);
  for (const command of [["user", "import", join(own, "users.csv")], ["mail", "test", EMAIL], ["backup", join(own, "b.db")], ["backup", "data/b.db"]]) {
    await latchkey.cli(command);
  }
  await (await latchkey.start()).stop();
  expect([owners(), statSync(join(own, "b.db")).uid]).toEqual([new Set([nobody]), 0]);

  copyFileSync(join(data, "secret.key"), join(own, "secret.key"));
  emptyData();
  await latchkey.cli(["restore", join(own, "b.db"), "--key", join(own, "secret.key")]);
  await latchkey.cli(["keys", "change"]);
  expect(owners()).toEqual(new Set([nobody]));
  // Nothing that the service can do to its folder gets root to write there.
  chmodSync(data, 0o500);
  expect((await latchkey.attempt(["backup", "data/c.db"])).code).toBe(1);
  chmodSync(data, 0o700);
  chownSync(latchkey.database, 0, 0);
  expect(await latchkey.attempt(["user", "list"])).toMatchObject(refusal("Permission denied"));
  expect((await latchkey.attempt(["doctor"])).stdout).toMatch(/FAILURE files .*latchkey.db\n.*chown -R/);
});
