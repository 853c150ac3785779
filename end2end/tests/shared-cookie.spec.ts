// Apps that are not in the list of apps, on the files that operators copied for them.
import { json } from "node:stream/consumers";
import { EMAIL, expect, WRONG } from "../support/fixtures.ts";
import { Person } from "../support/person.ts";
import { logInHere, test } from "../support/proxy-fixtures.ts";
import { SHARED_COOKIE_PROXIES } from "../support/proxy.ts";

test.beforeEach(({ latchkey }) => latchkey.cli(["user", "set-roles", EMAIL, "member"]));

for (const kind of SHARED_COOKIE_PROXIES) {
  test.describe(() => {
    const javaScriptEnabled = kind !== "caddy";
    test.use({ javaScriptEnabled });

    test(`${kind} protects an app with the shared cookie`, async ({ latchkey, app, protect, page }) => {
      await latchkey.addUser("nameless@example.com", "--role", "member");
      const proxy = await protect(kind, app.port);
      const { login, app: site } = proxy;
      const seenByApp = async () => JSON.parse(await page.locator("pre").innerText());

      const person = new Person(page, latchkey, javaScriptEnabled);
      const deepLink = "/reports/a%20b%2Fc?q=1%2B1&role=x&next=%2525";
      await person.open(site + deepLink);
      await expect(page).toHaveURL(new RegExp(`^${login}/login\\?next=`));
      await logInHere(person);
      await expect(page).toHaveURL(site + deepLink);
      const [{ id }] = await latchkey.list("user", "list");
      const identity = { "remote-user": id, "remote-email": EMAIL, "remote-name": "Ada", "remote-groups": "member" };
      expect(await seenByApp()).toMatchObject({ url: deepLink, ...identity, cookie: expect.stringMatching(/^__Secure-latchkey_app=[^;]+$/) });

      const program = { authorization: `Bearer ${(await latchkey.login()).body.token}`, connection: "Remote-User, Remote-Groups" };
      const passedOn = await json(await proxy.request("app", { headers: program }));
      expect(passedOn).toMatchObject(identity);
      expect(passedOn).not.toHaveProperty("authorization");

      await latchkey.cli(["user", "set-roles", EMAIL]);
      expect((await page.goto(site))!.status()).toBe(403);
      if (kind !== "nginx") {
        await person.sees(`You are logged in as ${EMAIL}, and that account may not use this app.`);
        await expect(page.locator(".card")).toHaveCSS("display", "flex");
        await person.link("LOG OUT").click();
        await expect(page).toHaveURL(`${login}/logout`);
      }
      await person.open(`${login}/dashboard`);
      await person.button("Log out").click();
      await person.sees("You have been logged out.");

      const forged = ["Remote-User", "Remote-Email", "Remote-Name", "Remote-Groups", "Remote_User", "Remote_Groups"];
      await page.setExtraHTTPHeaders(Object.fromEntries(forged.map((name) => [name, "forged"])));
      await person.open(site);
      await logInHere(person, "nameless@example.com");
      await expect(page).toHaveURL(`${site}/`);
      const seen = await seenByApp();
      expect([JSON.stringify(seen).includes("forged"), seen["remote-email"], seen["remote-name"] ?? ""]).toEqual([false, "nameless@example.com", ""]);

      for (const [host, localAddress] of [["127.0.0.1", "127.0.0.7"], ["::1", "::1"]]) {
        const options = { host, localAddress, headers: { "x-forwarded-for": "203.0.113.66" }, method: "POST", path: "/api/auth/login" };
        await json(await proxy.request("login", options, JSON.stringify({ account: "probe", password: WRONG })));
      }
      expect((await latchkey.list("audit", "--user", "probe")).map(({ ip }) => ip)).toEqual(["127.0.0.7", "::1"]);

      // Not by the browser: the full Chromium takes a 502 without a body for a failed navigation.
      await latchkey.stop();
      expect((await proxy.request("app", { headers: { cookie: seen.cookie } })).resume().statusCode).toBeGreaterThanOrEqual(500);
    });
  });

  test(`${kind} returns to a long address with its fragment, and passes a WebSocket and an upload`, async ({ latchkey, app, protect, page }) => {
    const proxy = await protect(kind, app.port);
    const [person, address] = [new Person(page, latchkey), `${proxy.app}/page?a=${",".repeat(2800)}#/inbox/42`];
    await person.open(address);
    await logInHere(person);
    await expect(page).toHaveURL(address);

    const greeting = page.evaluate(() => new Promise((resolve) => {
      const socket = new WebSocket(`wss://${location.host}/socket`);
      socket.onopen = () => socket.send("who am I?");
      socket.onmessage = socket.onerror = (event: Event) => resolve((event as MessageEvent).data);
    }));
    expect(await greeting).toBe(EMAIL);
    const upload = page.evaluate(async () => (await fetch("/upload", { method: "POST", body: new Uint8Array(2 << 20) })).text());
    expect(await upload).toContain(`"size":${2 << 20},`);
  });
}

test.describe("without script", () => {
  test.use({ javaScriptEnabled: false });

  test("a login follows the app's own redirect to another host", async ({ latchkey, app, protect, page }) => {
    const [proxy, person] = [await protect("nginx", app.port), new Person(page, latchkey, false)];
    await person.open(`${proxy.app}/away`);
    await logInHere(person);
    await expect(page).toHaveURL(`http://localhost:${app.port}/elsewhere`);
  });
});

test("a magic link, opened in another browser, leads to the fragment too", async ({ latchkey, app, protect, page, browser }) => {
  const [proxy, person] = [await protect("nginx", app.port), new Person(page, latchkey)];
  await person.open(`${proxy.app}/page?a=1#/inbox/42?b=%26`);
  await person.send("send_magic_link", { email: EMAIL });
  const phone = new Person(await (await browser.newContext({ ignoreHTTPSErrors: true })).newPage(), latchkey);
  await phone.open((await latchkey.mail(/Login Link/)).link);
  await phone.button("LOG IN TO MY ACCOUNT").click();
  await expect(phone.page).toHaveURL(`${proxy.app}/page?a=1#/inbox/42?b=%26`);
});

test("a neighbour's cookie in Latin-1 and a stale cookie for apps disturb neither login nor logout", async ({ latchkey, app, protect }) => {
  const proxy = await protect("nginx", app.port);
  const pairs = (await latchkey.login()).headers.getSetCookie().map((line) => line.split(";")[0]);
  const headers = { cookie: ["n=Jos\xe9", "__Secure-latchkey_app=stale.value", ...pairs].join("; ") };
  const status = async (site: "login" | "app", path: string) => (await proxy.request(site, { path, headers })).resume().statusCode;
  expect([await status("login", "/dashboard"), await status("app", "/")]).toEqual([200, 200]);
  const form = { method: "POST", path: "/logout", headers: { ...headers, "content-type": "application/x-www-form-urlencoded" } };
  (await proxy.request("login", form, "_action=logout_for_app")).resume();
  expect(await status("app", "/")).toBe(302);
});

test("the log names the setting that keeps a login from leading back to an app", async ({ latchkey }) => {
  await latchkey.restart("public_url = 'https://login.example.com'\nsession.cookie_domain = 'example.com'\nlogin.return_hosts = ['app.example.com', 'app.notexample.com']");
  for (const host of ["app.example.com", "app.example.com:8443", "app.notexample.com"]) {
    await fetch(`${latchkey.url}/api/authz/nginx`, { headers: { "x-original-url": `https://${host}/secret?path` } });
  }
  await expect.poll(() => latchkey.output.match(/a proxy asks.*/g)).toEqual([
    expect.stringMatching(/login.return_hosts .*"https:\/\/app.example.com:8443"$/),
    expect.stringMatching(/session.cookie_domain .*"https:\/\/app.notexample.com"$/),
  ]);
});
