import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { EMAIL, expect, PASSWORD, test, WRONG } from "../support/fixtures.ts";

test("autofill that fires no events is what gets sent", async ({ person }) => {
  await person.open("/login?method=password");
  await person.button("LOG IN").click();
  for (const [name, text] of Object.entries({ email: EMAIL, password: PASSWORD })) {
    await person.field(name).evaluate((input: HTMLInputElement, text) => (input.value = text), text);
  }
  await person.send("login");
  await person.isAt("/dashboard");
});

test("a password manager may add elements before hydration, and keeps them", async ({ person, page, latchkey }) => {
  const release = await person.delay("**/*.wasm");
  await page.goto(`${latchkey.url}/login?method=password`);
  await page.evaluate(() => {
    const icon = () => Object.assign(document.createElement("div"), { className: "manager", innerHTML: "<span></span>" });
    for (const input of document.querySelectorAll("input:not([type=hidden])")) {
      input.before(icon());
      input.after(icon(), icon());
    }
    for (const parent of ["body", "#app", "main form"]) document.querySelector(parent)!.prepend(icon());
  });
  const before = await page.locator(".manager").count();
  release();
  await person.hydrated();
  await expect(page.locator(".manager")).toHaveCount(before);
  await person.button("Show password").click();
  await expect(person.field("password")).toHaveAttribute("type", "text");
  await person.tryPassword();
  await person.isAt("/dashboard");
});

test("one that wraps a field leaves the form working", async ({ person, page, latchkey }) => {
  const release = await person.delay("**/*.wasm");
  await page.goto(`${latchkey.url}/login?method=password`);
  await person.field("password").evaluate((input) => input.parentElement!.insertBefore(document.createElement("span"), input).append(input));
  release();
  await person.hydrated();
  await person.fill({ email: EMAIL, password: PASSWORD });
  await page.keyboard.press("Enter");
  await person.isAt("/dashboard");
});

/** Each changes the page as some translator or extension does. */
const MEDDLERS: Record<string, () => void> = {
  "wraps each text in <font>, now and later": () => {
    const wrap = () => {
      const texts = document.createTreeWalker(document.querySelector("#app")!, NodeFilter.SHOW_TEXT);
      const found: Text[] = [];
      while (texts.nextNode()) if (texts.currentNode.parentElement!.tagName !== "FONT") found.push(texts.currentNode as Text);
      for (const text of found) text.replaceWith(Object.assign(document.createElement("font"), { textContent: text.data }));
    };
    wrap();
    new MutationObserver(() => setTimeout(wrap)).observe(document.body, { childList: true, subtree: true });
  },
  "splits a text": () => (document.querySelector("label")!.firstChild as Text).splitText(3),
  "removes an element": () => document.querySelector(".brand")!.remove(),
  "drops the comments": () => {
    for (const node of [...document.querySelectorAll("#app *")].flatMap((element) => [...element.childNodes])) {
      if (node instanceof Comment) node.remove();
    }
  },
};

for (const [deed, meddle] of Object.entries(MEDDLERS)) {
  test(`an extension that ${deed} before the wasm arrives leaves a working page`, async ({ person, page, latchkey }) => {
    const release = await person.delay("**/*.wasm");
    await page.goto(`${latchkey.url}/login?method=password`);
    await person.fill({ email: EMAIL, password: WRONG });
    await page.getByLabel("Keep me logged in").check();
    await person.field("password").focus();
    await page.evaluate(meddle);
    release();
    await person.hydrated();
    await expect(page.getByLabel("Email Address or Username *")).toHaveValue(EMAIL);
    await expect(page.getByLabel("Keep me logged in")).toBeChecked();
    await expect(page.getByLabel("Password *")).toBeFocused();
    await person.button("LOG IN").click();
    await expect(person.alert).toContainText("4 attempts remaining");
    await person.tryPassword();
    await person.sees("Hello, Ada");
  });
}

test("a page that nothing has changed is hydrated, not drawn anew", async ({ person, page }) => {
  const isHydrated = async (path: string) => {
    await person.open(path);
    await expect(page.locator("h1"), path).toHaveAttribute("data-own");
  };
  for (const path of ["/login", "/login?method=password", "/signup", "/reset-password", "/support", "/nowhere"]) await isHydrated(path);
  await person.logIn();
  for (const path of ["/dashboard", "/profile", "/profile/review", "/profile/authenticator", "/logout"]) await isHydrated(path);
});

test("Back after logout shows nothing personal", async ({ person, page }) => {
  await person.logIn();
  await person.open("/profile");
  await page.getByRole("link", { name: "Dashboard" }).click();
  await expect(person.heading).toHaveText("Dashboard");
  await person.button("Log out").click();
  await person.sees("You have been logged out.");
  await page.goBack();
  await person.isAt("/login?next=%2Fdashboard");
  await page.goBack();
  await person.isAt("/login?next=%2Fprofile");
  await expect(page.locator("body")).not.toContainText(EMAIL);
});

test("two tabs keep their own return addresses", async ({ person }) => {
  const second = await person.newTab();
  await person.open("/login?method=password&next=/support");
  await second.open("/login?method=password&next=/profile");
  await person.tryPassword();
  await person.isAt("/support");
  await second.tryPassword();
  await second.isAt("/profile");
  await person.open("/dashboard");
  await person.sees("Hello, Ada");
});

test("links clicked in webmail on another site work, and that site's own form does not", async ({ person, page, latchkey }) => {
  await person.open("/signup");
  await person.send("register", { email: "new@example.com", password: PASSWORD, confirmPassword: PASSWORD });
  await latchkey.api("/api/auth/send-magic-link", { email: EMAIL });
  const mails = [await latchkey.mail(/Verify/), await latchkey.mail(/Login Link/)].map(({ html }) => html).join("");
  const trap = `<form method=post action="${latchkey.url}/profile"><button name=_action value=logout>Trap</button></form>`;
  const webmail = createServer((_, response) => response.setHeader("content-type", "text/html").end(mails + trap));
  await once(webmail.listen(0, "127.0.0.1"), "listening");
  const inbox = `http://127.0.0.1:${(webmail.address() as AddressInfo).port}`;

  for (const [label, result] of [["VERIFY MY EMAIL", "Your email is verified"], ["LOG IN TO MY ACCOUNT", "Hello, Ada"]]) {
    await page.goto(inbox);
    await page.getByRole("link", { name: label }).click();
    await person.button(label).click();
    await person.sees(result);
  }
  await page.goto(inbox);
  await person.button("Trap").click();
  await expect(person.alert).toContainText("came from another site");
  await person.open("/dashboard");
  await person.sees("Hello, Ada");
  webmail.close().closeAllConnections();
});

test("a page left open over an upgrade reloads at its next step", async ({ person, latchkey }) => {
  await person.open("/login");
  await latchkey.stop();
  latchkey.options.settings = "messages.signup_title = 'Join'";
  await latchkey.start();
  await person.link("Don't have an account? Sign up").click();
  await expect(person.heading).toHaveText("Join");
});

test("a cached page whose script is gone, or whose server function is, still logs in", async ({ person, page, latchkey }) => {
  await person.open("/login?method=password");
  await page.route("**/api/ui/login", (route) => route.continue({ url: `${latchkey.url}/api/ui/login-of-old` }));
  await page.route("**/assets/*.js", (route) => route.continue({ url: `${latchkey.url}/assets/start-of-old.js` }));
  await person.fill({ email: EMAIL, password: PASSWORD });
  await person.button("LOG IN").click();
  await expect(page.locator("html")).not.toHaveAttribute("data-hydrated");
  await person.fill({ email: EMAIL, password: PASSWORD });
  await person.button("LOG IN").click();
  await person.isAt("/dashboard");
});

test("when the network fails or hangs, the form says so and works again", async ({ person, page }) => {
  await page.clock.install();
  await person.open("/login?method=password");
  await person.fill({ email: EMAIL, password: PASSWORD });
  for (const fault of ["dropped", "bad gateway", "silent"]) {
    await page.route("**/api/ui/login", async (route) => {
      if (fault === "dropped") await route.abort("connectionreset");
      else if (fault === "bad gateway") await route.fulfill({ status: 502, body: "<h1>Bad Gateway</h1>" });
      else await page.clock.fastForward(40_000);
    }, { times: 1 });
    await person.button("LOG IN").click();
    await expect(person.alert, fault).toHaveText("We could not reach the server. Check your connection and try again.");
    await expect(person.button("LOG IN")).toBeEnabled();
  }
  await person.button("LOG IN").click();
  await person.isAt("/dashboard");
});
