import type { Locator } from "@playwright/test";
import { EMAIL, expect, PASSWORD, test, WRONG } from "../../support/fixtures.ts";

test.use({ settings: "preset = 'magic-link'" });

const YELLOW = "rgb(255, 208, 10)";
const box = async (locator: Locator) => (await locator.boundingBox())!;

async function expectEmailField(field: Locator) {
  for (const [name, value] of Object.entries({ type: "email", placeholder: "your.email@example.com", autocomplete: "email", required: "" })) {
    await expect(field).toHaveAttribute(name, value);
  }
  await expect(field).toBeFocused();
}

for (const path of ["/login", "/auth/login"]) {
  test(`${path} has the header, the title, the card and the Magic Link tab`, async ({ person, page }) => {
    await person.open(path);
    await expect(page.getByRole("banner").getByRole("navigation").getByRole("link")).toHaveText("Don't have an account? Sign up");
    await expect(person.heading).toHaveText("Log In to Your Account");
    await person.sees("Access your monitoring dashboard and make observations");
    await expect(page.locator(".card")).toHaveCSS("background-color", "rgb(255, 255, 255)");
    await expect(page.locator(".card")).toHaveCSS("padding", "30px");
    await expect(page.locator(".card")).not.toHaveCSS("box-shadow", "none");
    await expect(page.getByRole("tab")).toHaveText(["Magic Link", "Password"]);
    await expect(page.getByRole("tab", { selected: true })).toHaveText("Magic Link");
    await expect(page.getByRole("form", { name: "Login form" })).toContainText("We'll send a secure login link to your email. No password needed!");
    await expectEmailField(page.getByLabel("Email Address *"));
    await expect(person.button("SEND LOGIN LINK")).toHaveCSS("background-color", YELLOW);
  });
}

test("the Password tab, and what both tabs share", async ({ person, page }) => {
  await person.open("/login");
  for (const tab of ["Magic Link", "Password"]) {
    await page.getByRole("tab", { name: tab }).click();
    await expect(page.locator(".divider")).toHaveText("OR");
    await expect(person.link("Don't have an account? Sign up")).toHaveAttribute("href", "/signup");
    await expect(person.link("Having trouble? Contact support")).toHaveAttribute("href", "/support");
  }
  await expectEmailField(page.getByLabel("Email Address *"));
  const password = page.getByLabel("Password *");
  for (const [name, value] of Object.entries({ type: "password", placeholder: "Enter your password", autocomplete: "current-password" })) {
    await expect(password).toHaveAttribute(name, value);
  }
  await expect(person.button("Show password")).toBeVisible();
  await expect(page.getByLabel("Keep me logged in")).not.toBeChecked();
  await expect(page.getByLabel("Keep me logged in")).toHaveAccessibleDescription("Don't select on shared devices");
  await expect(person.button("LOG IN")).toHaveCSS("background-color", YELLOW);
  const forgot = person.link("Forgot your password?");
  await expect(forgot).toHaveAttribute("href", "/forgot-password");
  expect((await box(forgot)).y).toBeGreaterThan((await box(password)).y);
});

test("sending a link: the loading state, the sent state and the mail", async ({ person, page, latchkey }) => {
  await person.open("/login");
  const release = await person.delay("**/send-magic-link");
  await person.field("email").fill(EMAIL);
  await page.keyboard.press("Enter");
  await expect(person.button("SENDING...")).toBeDisabled();
  await expect(page.getByRole("form")).toHaveAttribute("aria-busy", "true");
  release();
  await expect(page.getByRole("main")).toContainText(
    new RegExp(`Check Your Email!We've sent a login link to ${EMAIL}. Click the link to log in.Link expires in 15 minutes` +
      "Didn't receive it\\?Resend link\\(available after \\d\\d seconds\\)Use different email"),
  );
  await expect(page.locator("main :is(input, button):visible:enabled")).toHaveCount(0);

  const mail = await latchkey.mail(/^Your Login Link - Dartington River Folk$/);
  for (const part of [mail.text, mail.html.replaceAll("&#x27;", "'")]) {
    expect(part).toContain("Click the button below to log in to your account. This link expires in 15 minutes.");
    expect(part).toContain("LOG IN TO MY ACCOUNT");
    expect(part).toContain("If you didn't request this login, ignore this email.");
  }
  await person.link("Use different email").click();
  await expect(person.field("email")).toBeEditable();
});

test("a login leads to the first-login page, then the dashboard, or the page first asked for", async ({ person }) => {
  for (const [start, end] of [["/login", "/dashboard?welcome=1"], ["/login", "/dashboard"], ["/profile", "/profile"]]) {
    await person.open(start);
    await person.page.getByRole("tab", { name: "Password" }).click();
    await person.tryPassword();
    await person.isAt(end);
    await expect(person.toast).toHaveText("Welcome back!");
    await person.button("Log out").click();
    await person.isAt("/login");
  }
});

test("a link that is invalid, expired or used says so", async ({ person, latchkey }) => {
  await person.open("/login/link?token=nonsense");
  await expect(person.alert).toHaveText("This login link is invalid. Please request a new one.");
  await latchkey.api("/api/auth/send-magic-link", { email: EMAIL });
  const { link, token } = await latchkey.mail(/Login Link/);
  await latchkey.sql("UPDATE links SET expires_at = expires_at - 900000");
  await person.open(link);
  await expect(person.alert).toHaveText("This login link has expired. Request a new one.");
  await latchkey.sql("UPDATE links SET expires_at = expires_at + 900000");
  await person.open(link);
  await latchkey.api(`/api/auth/verify-magic-link?token=${token}`);
  await person.button("LOG IN TO MY ACCOUNT").click();
  await expect(person.alert).toHaveText("This link has already been used. Request a new one.");
});

test("each failed password has its message, at the top, in red, with a warning icon", async ({ person, page, latchkey }) => {
  await latchkey.api("/api/auth/register", { email: "new@example.com", password: PASSWORD });
  await person.open("/login?method=password");
  await person.tryPassword("new@example.com");
  await expect(person.alert).toHaveText("Please verify your email before logging in.Resend verification");
  for (const who of ["nobody@example.com", EMAIL, EMAIL, EMAIL, EMAIL]) {
    await person.tryPassword(who, WRONG);
    await expect(person.alert).toHaveText("Email or password is incorrect. Please try again.");
  }
  await expect(person.alert).toHaveCSS("color", "rgb(193, 22, 22)");
  expect(await person.alert.evaluate((alert) => getComputedStyle(alert, "::before").maskImage)).toContain("svg");
  expect((await box(person.alert)).y).toBeLessThan((await box(page.getByRole("form"))).y);

  await person.tryPassword(EMAIL, WRONG);
  await expect(person.alert).toContainText("Your account has been locked due to too many failed attempts. Try again in 15 minutes or reset your password.");
  await expect(person.link("Reset your password")).toHaveAttribute("href", "/forgot-password");
  await latchkey.mail(/Security Alert/);
  expect(await latchkey.list("audit", "--event", "LOGIN_FAILED_WRONG_PASSWORD")).toHaveLength(5);
});

test("a field's error stands below it, tied to it and announced", async ({ person, page }) => {
  await person.open("/login");
  await person.field("email").fill("ada");
  await person.field("email").blur();
  const error = page.locator(`#${await person.field("email").getAttribute("aria-describedby")}`);
  await expect(error).toHaveText("Enter an email address in the form name@example.com.");
  await expect(error).toHaveAttribute("aria-live", "polite");
  expect((await box(error)).y).toBeGreaterThan((await box(person.field("email"))).y);
});

test("the card has its width at each breakpoint, and is centred", async ({ person, page }) => {
  await person.open("/login");
  for (const [width, card] of [[1280, 500], [992, 500], [991, 500], [576, 500], [575, 500], [500, 475], [320, 304]]) {
    await page.setViewportSize({ width, height: 900 });
    const found = await box(page.locator(".card"));
    expect([found.width, found.x]).toEqual([expect.closeTo(card, 0), expect.closeTo((width - card) / 2, 0)]);
  }
  expect((await box(person.button("SEND LOGIN LINK"))).width).toBe((await box(page.getByRole("form"))).width);
});

test("the card is white under a dark system theme too", async ({ person, page, latchkey }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await person.open("/login");
  await expect(page.locator(".card")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await latchkey.restart("");
  await person.open("/login");
  await expect(page.locator(".card")).toHaveCSS("background-color", "rgb(30, 31, 36)");
});

test("on a phone the header is one line", async ({ person, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await person.open("/login");
  const signUp = page.getByRole("banner").getByRole("link", { name: "Don't have an account? Sign up" });
  expect((await box(signUp)).width).toBeLessThan(80);
  expect((await box(page.getByRole("banner"))).height).toBeLessThan(60);
});

test("Resend link has a loading state", async ({ person, page }) => {
  await page.clock.install();
  await person.open("/login");
  await person.send("send_magic_link", { email: EMAIL });
  await person.sees("available after");
  await page.clock.fastForward(60_000);
  await person.delay("**/send-magic-link");
  await person.button("Resend link").click();
  await expect(person.button("SENDING...")).toBeDisabled();
});

test("the lock alert's link is counted as a click on Forgot password", async ({ person, page, latchkey }) => {
  for (let failures = 0; failures < 4; failures++) await latchkey.login(EMAIL, WRONG);
  await person.open("/login?method=password");
  await person.tryPassword(EMAIL, WRONG);
  await Promise.all([page.waitForResponse("**/api/ui/step"), person.link("Reset your password").click()]);
  await latchkey.stop();
  expect(await latchkey.sql("SELECT SUM(total) FROM analytics WHERE event = 'forgot_password_clicked'")).toBe("1");
});

test("the three endpoints answer as laid down", async ({ latchkey }) => {
  expect((await latchkey.api("/api/auth/send-magic-link", { email: EMAIL })).body).toEqual({ success: true, message: "Magic link sent", expiresIn: 900 });
  const { token } = await latchkey.mail(/Login Link/);
  for (const answer of [
    await latchkey.api(`/api/auth/verify-magic-link?token=${token}`),
    await latchkey.api("/api/auth/login", { email: EMAIL, password: PASSWORD, rememberMe: false }),
  ]) {
    expect(answer.body).toMatchObject({ success: true, token: expect.any(String), user: { id: expect.any(String), name: "Ada", email: EMAIL } });
    expect(answer.headers.getSetCookie().join()).toMatch(/latchkey_session=[\w-]+; HttpOnly/);
  }
});

test("the nine events are counted, with nothing about who caused them", async ({ person, page, latchkey }) => {
  await person.open("/login");
  await page.getByRole("tab", { name: "Password" }).click();
  await person.tryPassword(EMAIL, WRONG);
  await person.link("Forgot your password?").click();
  await person.link("Back to login").click();
  await person.link("Don't have an account? Sign up").click();
  await person.link("Already have an account? Log in").click();
  await person.send("send_magic_link", { email: EMAIL });
  await person.open((await latchkey.mail(/Login Link/)).link);
  await person.button("LOG IN TO MY ACCOUNT").click();
  await person.sees("Welcome back!");
  await latchkey.stop();
  expect((await latchkey.sql("SELECT event, SUM(total) FROM analytics GROUP BY event ORDER BY event")).split("\n")).toEqual([
    "forgot_password_clicked|1", "login_attempted|2", "login_failed|1", "login_page_viewed|3", "login_succeeded|1",
    "magic_link_clicked|1", "magic_link_sent|1", "method_selected:password|1", "sign_up_clicked|1",
  ]);
  expect(await latchkey.sql("SELECT group_concat(name) FROM pragma_table_info('analytics')")).toBe("day,event,total");
});
