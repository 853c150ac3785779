// One scenario through each real proxy, on the file that `app proxy-config` prints.
import { json, text } from "node:stream/consumers";
import type { Page } from "@playwright/test";
import { SecurityKey } from "../support/authenticators.ts";
import { Wire } from "../support/faults.ts";
import { EMAIL, expect, WRONG } from "../support/fixtures.ts";
import { wordsIn } from "../support/fluent.ts";
import { expectAccessible } from "../support/inspect.ts";
import { Person } from "../support/person.ts";
import { appToken, logInHere, test } from "../support/proxy-fixtures.ts";
import { PROXIES } from "../support/proxy.ts";
import { freshPostgres, run } from "../support/system.ts";

test.beforeEach(({ latchkey }) => latchkey.cli(["user", "set-roles", EMAIL, "member"]));

const seenByApp = async (page: Page) => JSON.parse(await page.locator("pre").innerText());

for (const kind of PROXIES) {
  test.describe(kind, () => {
    test("a person logs in across two domains, meets the rules, and logs out", async ({ latchkey, app, protectApp, page, context }) => {
      await latchkey.addUser("root@example.com", "--role", "admin");
      const proxy = await protectApp(kind, app.port);
      const [person, target] = [new Person(page, latchkey), `/reports/a%20b?q=1%2B1&role=x&next=%2525&long=${",".repeat(2800)}`];
      await person.open(`${proxy.app}${target}#/inbox/42`);
      await expect(page).toHaveURL(new RegExp(`^${proxy.login}/login\\?next=`));
      await logInHere(person);
      await expect(page).toHaveURL(`${proxy.app}${target}#/inbox/42`);
      const seen = await seenByApp(page);
      const { id } = (await latchkey.login()).body.user;
      expect(seen).toMatchObject({ url: target, "remote-user": id, "remote-email": EMAIL, "remote-name": "Ada", "remote-groups": "member" });
      expect([seen.cookie, seen.authorization]).toEqual([undefined, undefined]);
      expect(await context.cookies(proxy.app)).toContainEqual(expect.objectContaining({ name: "__Host-latchkey_app_wiki", domain: proxy.appHost, httpOnly: true }));

      await page.goto(proxy.app);
      const greeting = page.evaluate(() => new Promise((resolve) => {
        const socket = new WebSocket(`wss://${location.host}/socket`);
        socket.onopen = () => socket.send("who am I?");
        socket.onmessage = socket.onerror = (event: Event) => resolve((event as MessageEvent).data);
      }));
      expect(await greeting).toBe(EMAIL);
      const upload = await page.evaluate(async () => {
        document.cookie = "theme=dark";
        return (await fetch("/upload", { method: "POST", body: new Uint8Array(3 << 20), headers: { authorization: "Bearer its-own" } })).json();
      });
      expect(upload).toMatchObject({ size: 3 << 20, cookie: "theme=dark", authorization: "Bearer its-own" });

      await person.open(`${proxy.app}/billing?year=2027#total`);
      await person.sees("needs a second proof");
      await person.setUpAuthenticator();
      await page.locator("main a.primary").click();
      await expect(page).toHaveURL(`${proxy.app}/billing?year=2027#total`);

      expect((await page.goto(`${proxy.app}/admin/users`))!.status()).toBe(403);
      await person.sees(`You are logged in as ${EMAIL}`);
      await expect(page.locator(".card")).toHaveCSS("display", "flex");
      await person.link("USE ANOTHER ACCOUNT").click();
      await person.hydrated();
      await logInHere(person, "root@example.com");
      await expect(page).toHaveURL(`${proxy.app}/admin/users`);
      const asRoot = await seenByApp(page);
      expect([asRoot["remote-email"], asRoot["remote-name"] ?? ""]).toEqual(["root@example.com", ""]);

      const other = await person.newTab();
      await other.open(`${proxy.login}/dashboard`);
      await other.logOut();
      const statuses = await page.evaluate(() => Promise.all(["/api", "/share/1"].map(async (path) => (await fetch(path, { headers: { accept: "text/html" } })).status)));
      expect(statuses).toEqual([401, 200]);
      await page.reload();
      await expect(page).toHaveURL(new RegExp(`^${proxy.login}/login\\?next=`));
      expect(app.reached.filter((path) => path.includes(".latchkey"))).toEqual([]);
    });

    test("whoever is refused is told so in their browser's language, and is named in the log", async ({ latchkey, app, protectApp, browser }) => {
      const proxy = await protectApp(kind, app.port);
      const person = new Person(await browser.newPage({ locale: "de", ignoreHTTPSErrors: true }), latchkey);
      await person.open(`${proxy.login}/login?method=password`);
      await person.tryPassword();
      await person.sees("Ada");
      await person.page.goto(`${proxy.app}/admin/users`);
      await expect(person.heading).toHaveText(wordsIn("de")("no_access_title"));
      await expect.poll(() => latchkey.output).toMatch(new RegExp(`ACCESS_DENIED.*${EMAIL}.*app:wiki`));
    });

    test("ten tabs open at once", async ({ latchkey, app, protectApp, page, context }) => {
      const [proxy, person] = [await protectApp(kind, app.port), new Person(page, latchkey)];
      await person.open(`${proxy.login}/login`);
      await logInHere(person);
      await expect(person.link("Wiki")).toHaveAttribute("href", `${proxy.app}/`);
      const addresses = Array.from({ length: 10 }, (_, tab) => `${proxy.app}/tab/${tab}`);
      const tabs = await Promise.all(addresses.map(() => context.newPage()));
      const answers = await Promise.all(tabs.map((tab, index) => tab.goto(addresses[index])));
      expect(answers.map((answer) => [answer!.url(), answer!.status()])).toEqual(addresses.map((address) => [address, 200]));
    });

    test("programs get 401, preflights and public paths pass, and only the app's own credentials arrive", async ({ latchkey, app, protectApp }) => {
      const proxy = await protectApp(kind, app.port);
      const ask = (path: string, headers = {}, method = "GET", body = "") => proxy.request("app", { path, headers, method }, body);
      const seen = async (path: string, headers = {}) => (await json(await ask(path, headers))) as Record<string, string>;

      for (const method of ["GET", "POST", "DELETE"]) {
        const answer = await ask("/api", {}, method, method === "POST" ? "{}" : "");
        expect([answer.statusCode, answer.headers.location, await json(answer)]).toMatchObject([401, undefined, { code: "unauthenticated" }]);
        expect(answer.headers["www-authenticate"]).toBe('Basic realm="wiki"');
      }
      const preflight = { origin: "https://other.example", "access-control-request-method": "PUT" };
      const claimed = { ...preflight, "x-forwarded-method": "OPTIONS", "x-original-method": "OPTIONS" };
      const elsewhere = { "x-forwarded-uri": "/health", "x-original-url": `${proxy.app}/health` };
      const answers = [await ask("/api", preflight, "OPTIONS"), await ask("/api", claimed), await ask("/api", {}, "OPTIONS"), await ask("/api", elsewhere)];
      expect(answers.map((answer) => answer.resume().statusCode)).toEqual([200, 401, 401, 401]);
      expect(app.reached).toEqual(["/api"]);

      const token = await appToken(latchkey);
      const basic = `Basic ${btoa(`ada:${token}`)}`;
      const session = `Bearer ${(await latchkey.login()).body.token}`;
      for (const path of ["/api", "/share/1"]) {
        for (const credential of [{ "latchkey-token": token }, { authorization: basic }, { authorization: session }]) {
          const { authorization, cookie, ...rest } = await seen(path, { ...credential, cookie: "__Secure-latchkey_app=x", connection: "Remote-User, Remote-Email" });
          expect([rest["remote-email"], authorization, cookie, rest["latchkey-token"]]).toEqual([EMAIL, undefined, undefined, undefined]);
        }
        const own = { authorization: `Basic ${btoa("its:own")}`, cookie: `a={env.HOME}; b="c d"; big=${"x".repeat(6000)}` };
        expect(await seen(path, { ...own, "latchkey-token": token })).toMatchObject(own);
      }
      expect((await seen("/health"))["remote-user"] ?? "").toBe("");
      expect((await ask("/admin", { "latchkey-token": token })).resume().statusCode).toBe(403);

      // curl sends the password only once it is asked for one.
      const curl = await run("curl", ["-s", "--anyauth", "-u", `ada:${token}`, "--noproxy", "*", "--cacert", proxy.certificates!.ca, `${proxy.app}/by-curl`]);
      expect(JSON.parse(curl.stdout)).toMatchObject({ url: "/by-curl", "remote-email": EMAIL });

      const login = { localAddress: "127.0.0.7", headers: { "x-forwarded-for": "203.0.113.66" }, method: "POST", path: "/api/auth/login" };
      await json(await proxy.request("login", login, JSON.stringify({ account: "probe", password: WRONG })));
      expect(await latchkey.list("audit", "--user", "probe")).toMatchObject([{ ip: "127.0.0.7" }]);
    });

    test("with the database or Latchkey down, nobody gets in", async ({ install, app, protectApp }) => {
      const [wire, env] = [new Wire(), await freshPostgres()];
      const latchkey = await install({ env: { ...env, LATCHKEY_DATABASE_URL: await wire.to(env.LATCHKEY_DATABASE_URL) } }).start();
      await latchkey.addUser(EMAIL, "--role", "member");
      const proxy = await protectApp(kind, app.port, { latchkey });
      const headers = { "latchkey-token": await appToken(latchkey) };
      const status = async () => (await proxy.request("app", { headers })).resume().statusCode;
      expect(await status()).toBe(200);
      await wire.outage("cut").begin();
      expect(await status()).toBeGreaterThanOrEqual(500);
      await latchkey.stop("SIGKILL");
      expect(await status()).toBeGreaterThanOrEqual(500);
      expect(app.reached).toEqual(["/"]);
    });
  });
}

test.describe("without script", () => {
  test.use({ javaScriptEnabled: false });

  test("a login and a step-up return to the app", async ({ latchkey, app, protectApp, page }) => {
    const [proxy, person] = [await protectApp("nginx", app.port), new Person(page, latchkey, false)];
    await person.open(`${proxy.app}/billing?a=1`);
    await logInHere(person);
    await person.setUpAuthenticator();
    await page.locator("main a.primary").click();
    await expect(page).toHaveURL(`${proxy.app}/billing?a=1`);
  });
});

test("a step-up by passkey returns to the app", async ({ latchkey, app, protectApp, page }) => {
  const [proxy, person] = [await protectApp("caddy", app.port), new Person(page, latchkey)];
  await SecurityKey.plugInto(page);
  await person.open(`${proxy.app}/billing`);
  await logInHere(person);
  await person.sees("needs a second proof");
  await person.hydrated();
  await expectAccessible(page, "step-up");
  await page.locator("[data-form=add_passkey] button").click();
  await person.sees("Save Your Recovery Codes");
  await page.locator("main a.primary").click();
  await expect(page).toHaveURL(`${proxy.app}/billing`);
});

test("a magic link, opened in another browser, leads to the app", async ({ latchkey, app, protectApp, page, browser }) => {
  const [proxy, person] = [await protectApp("traefik", app.port), new Person(page, latchkey)];
  await person.open(`${proxy.app}/page?a=1#/inbox`);
  await person.send("send_magic_link", { email: EMAIL });
  const phone = new Person(await (await browser.newContext({ ignoreHTTPSErrors: true })).newPage(), latchkey);
  await phone.open((await latchkey.mail(/Login Link/)).link);
  await phone.button("LOG IN TO MY ACCOUNT").click();
  await expect(phone.page).toHaveURL(`${proxy.app}/page?a=1#/inbox`);
});

test("a proxy that drops cookies ends on a page that says so", async ({ latchkey, app, protectApp, page }) => {
  const proxy = await protectApp("traefik", app.port, { edit: (file) => file.replace("[Cookie, ", "[") });
  const person = new Person(page, latchkey);
  await person.open(proxy.app);
  await logInHere(person);
  await person.sees("its cookie did not come back");
  await expectAccessible(page, "cookie missing");
  await expect.poll(() => latchkey.output).toContain("a cookie did not come back");
});

test("a second app joins a proxy that runs already, and shares nothing with the first", async ({ latchkey, app, protectApp, page }) => {
  const proxy = await protectApp("nginx", app.port, {
    edit: async (file, { port, certificates }) => {
      await latchkey.cli(["app", "add", "my-notes", "--url", `https://notes.third.localhost:${port}`, "--role", "*"]);
      const options = ["--upstream", `127.0.0.1:${app.port}`, "--cert", certificates!.cert, "--key", certificates!.key];
      return file + (await latchkey.cli(["app", "proxy-config", "my-notes", "nginx", "--app-only", ...options]));
    },
  });
  const person = new Person(page, latchkey);
  await person.open(proxy.app);
  await logInHere(person);
  await expect(page).toHaveURL(`${proxy.app}/`);
  await page.goto(`https://notes.third.localhost:${proxy.port}/a`);
  expect(await seenByApp(page)).toMatchObject({ url: "/a", "remote-email": EMAIL });
  const headers = { host: `notes.third.localhost:${proxy.port}`, "latchkey-token": await appToken(latchkey) };
  expect(await text(await proxy.request("app", { headers }))).toContain("unauthenticated");
});
