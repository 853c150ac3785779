// The app in examples/crm, run from a copy so that nothing is written into the checkout.
import { randomBytes } from "node:crypto";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Webhook } from "standardwebhooks";
import { launch } from "../clients/client.ts";
import { EMAIL, expect, NEW_PASSWORD, PASSWORD, test as base } from "../support/fixtures.ts";
import type { Person } from "../support/person.ts";
import { freePort, run } from "../support/system.ts";

const EXAMPLE = resolve("../examples/crm");
const GUEST = "grace@example.com";
const newSecret = (): string => `whsec_${randomBytes(32).toString("base64")}`;

interface Crm {
  url: string;
  folder: string;
  secret: string;
  rows: () => { id: string; email: string; name: string }[];
}

const test = base.extend<{ crm: Crm }>({
  /** Running, with `EMAIL` as its manager. */
  crm: async ({ latchkey }, use) => {
    const [port, secret, folder] = [await freePort(), newSecret(), join(latchkey.folder, "crm")];
    const url = `http://127.0.0.1:${port}`;
    await latchkey.restart(`login.methods = ['password']\n[webhooks.crm]\nurl = '${url}/webhook'\nsecret = '${secret}'\nevents = ['USER_DELETED']`);
    await latchkey.cli(["user", "set-roles", EMAIL, "manager"]);
    const [app] = await latchkey.list(...`app add crm --redirect-uri ${url}/callback --role manager --role member --trusted --require-pkce`.split(" "));
    const [{ key }] = await latchkey.list("api-key", "add", "crm", "--scope", "users:write");

    for (const name of ["src", "package.json", "tsconfig.json"]) cpSync(join(EXAMPLE, name), join(folder, name), { recursive: true });
    symlinkSync(join(EXAMPLE, "node_modules"), join(folder, "node_modules"));
    const settings = { PORT: port, CRM_URL: url, ISSUER_URL: latchkey.url, CLIENT_SECRET: app.secret, API_KEY: key, WEBHOOK_SECRET: secret };
    writeFileSync(join(folder, ".env"), Object.entries(settings).map(([name, value]) => `${name}=${value}\n`).join(""));
    // What `npm start` runs, but without npm, which would leave it running when killed.
    const { scripts } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const stop = await launch(url, "env", ["--chdir", folder, ...scripts.start.split(" ")]);
    await use({ url, folder, secret, rows: () => JSON.parse(readFileSync(join(folder, "contacts.json"), "utf8")) });
    await stop();
  },
});

async function logIn(person: Person, crm: Crm, email = EMAIL, password = PASSWORD): Promise<void> {
  await person.page.goto(crm.url);
  await person.page.getByRole("link", { name: "Log in" }).click();
  await person.hydrated();
  await person.fill({ email, password });
  await person.button("LOG IN").click();
  await person.sees(/^Hello, /);
  await person.isAt(crm.url);
}

async function invite(manager: Person, name: string, email: string): Promise<void> {
  await manager.fill({ name, email });
  await manager.button("Invite").click();
}

/** Resolves to the status of the answer. */
async function sendDeletion(crm: Crm, userId: string, secret: string, at = new Date()): Promise<number> {
  const body = JSON.stringify({ type: "USER_DELETED", data: { userId } });
  const headers = {
    "content-type": "application/json",
    "webhook-id": "1",
    "webhook-timestamp": String(Math.floor(at.getTime() / 1000)),
    "webhook-signature": new Webhook(secret).sign("1", at, body),
  };
  return (await fetch(`${crm.url}/webhook`, { method: "POST", headers, body })).status;
}

test("someone is invited, logs in, and loses their row and session with their account", async ({ crm, person, page, latchkey }) => {
  const name = "<i>Grace</i> & co";
  await logIn(person, crm);
  await invite(person, name, GUEST);
  await expect(page.getByRole("listitem")).toHaveText([`Ada, ${EMAIL}`, `${name}, ${GUEST}`]);
  await invite(person, name, GUEST);
  await expect(person.alert).toContainText("already");

  const guest = await person.elsewhere();
  await guest.open((await latchkey.mail(/Invited/)).link);
  await guest.sees("Security check complete");
  await guest.send("reset_password", { newPassword: NEW_PASSWORD, confirmPassword: NEW_PASSWORD });
  await logIn(guest, crm, GUEST, NEW_PASSWORD);
  await guest.sees(`Hello, ${name}`);
  await expect(guest.page.getByRole("listitem")).toHaveText([`${name}, ${GUEST}`]);
  const accounts = await latchkey.list("user", "list");
  expect(crm.rows()).toEqual(accounts.map(({ id, email, name }) => ({ id, email, name })));

  await latchkey.cli(["user", "delete", GUEST]);
  await expect.poll(crm.rows).toMatchObject([{ email: EMAIL }]);
  await guest.page.reload();
  await expect(guest.page.getByRole("link", { name: "Log in" })).toBeVisible();
  await page.goto(crm.url);
  await expect(page.getByRole("listitem")).toHaveText([`Ada, ${EMAIL}`]);
});

test("a forged or stale webhook deletes nothing, and a true one may come twice", async ({ crm, person }) => {
  await logIn(person, crm);
  const [{ id }] = crm.rows();
  expect((await fetch(`${crm.url}/webhook`, { method: "POST" })).status).toBe(401);
  expect(await sendDeletion(crm, id, newSecret())).toBe(401);
  expect(await sendDeletion(crm, id, crm.secret, new Date(Date.now() - 3_600_000))).toBe(401);
  expect(crm.rows()).toMatchObject([{ id }]);

  expect([await sendDeletion(crm, id, crm.secret), await sendDeletion(crm, id, crm.secret)]).toEqual([204, 204]);
  expect(crm.rows()).toEqual([]);
});

test("only a manager invites, from the app's own page, and only members", async ({ crm, person, page, latchkey }) => {
  const post = async ({ page }: Person, origin = crm.url): Promise<number> => {
    const form = { name: "Grace", email: GUEST, roles: "manager" };
    return (await page.request.post(`${crm.url}/invite`, { form, headers: { origin }, maxRedirects: 0 })).status();
  };
  await latchkey.addUser("member@example.com", "--role", "member");
  const member = await person.elsewhere();
  expect(await post(member)).toBe(403);
  await logIn(member, crm, "member@example.com");
  expect(await post(member)).toBe(403);

  await logIn(person, crm);
  expect(await page.context().cookies(crm.url)).toMatchObject([{ name: "crm", httpOnly: true, sameSite: "Lax" }]);
  expect(await post(person, "http://127.0.0.1:1")).toBe(403);
  expect(await latchkey.list("user", "list")).toHaveLength(2);
  expect(await post(person)).toBe(303);
  expect(await latchkey.list("user", "list")).toContainEqual(expect.objectContaining({ email: GUEST, roles: ["member"] }));
});

test("it compiles against the running server's types, and names a missing setting", async ({ crm }) => {
  for (const script of ["types", "check"]) {
    const { code, stdout, stderr } = await run("npm", ["run", script], { cwd: crm.folder });
    expect(code, stdout + stderr).toBe(0);
  }
  const { code, stderr } = await run("npm", ["start"], { cwd: crm.folder, env: { ...process.env, API_KEY: "" } });
  expect([code, stderr]).toEqual([1, expect.stringContaining("API_KEY is not set")]);
});
