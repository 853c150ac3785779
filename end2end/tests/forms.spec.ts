import { EMAIL, expect, PASSWORD, test } from "../support/fixtures.ts";

test("the wasm navigates and logs in without loading a page", async ({ person, page }) => {
  await person.open("/login");
  const loads: string[] = [];
  page.on("request", (request) => request.isNavigationRequest() && loads.push(request.url()));
  await person.link("Don't have an account? Sign up").click();
  await expect(page).toHaveTitle("Create Your Account · Latchkey");
  await page.goBack();
  await page.getByRole("tab", { name: "Password" }).click();
  await person.tryPassword();
  await page.getByRole("link", { name: "Profile" }).click();
  await expect(person.heading).toHaveText("Your Profile");
  await person.button("Log out").click();
  await person.isAt("/login");
  expect(loads).toEqual([]);
  expect(await page.evaluate(() => [document.cookie, localStorage.length, sessionStorage.length])).toEqual(["", 0, 0]);
});

test("fields are checked on blur and on submit, before anything is sent", async ({ person, page }) => {
  const posts: string[] = [];
  page.on("request", (request) => request.method() === "POST" && !request.url().endsWith("/begin-passkey") && posts.push(request.url()));
  await person.open("/login?method=password");
  await person.field("email").fill("ada@nowhere");
  await page.keyboard.press("Tab");
  await expect(person.field("email")).toHaveAccessibleDescription(/name@example.com/);
  await person.field("email").fill(EMAIL);
  await expect(person.field("email")).not.toHaveAttribute("aria-invalid");
  await page.keyboard.press("Enter");
  await expect(person.field("password")).toHaveAccessibleDescription("Enter your password.");
  await expect(person.field("password")).toBeFocused();
  expect(posts).toEqual([]);
});

test("an error that appears on blur does not move the link being clicked", async ({ person }) => {
  await person.open("/login?method=password");
  await person.field("email").fill("half@");
  await person.link("Forgot your password?").click({ delay: 200, position: { x: 20, y: 4 } });
  await person.isAt("/forgot-password");
});

test("the password can be shown, and is masked again on submit", async ({ person }) => {
  await person.open("/login?method=password");
  await person.fill({ email: EMAIL, password: "peek" });
  await person.button("Show password").click();
  await expect(person.field("password")).toHaveAttribute("type", "text");
  await expect(person.field("password")).toHaveValue("peek");
  await expect(person.button("Hide password")).toBeFocused();
  await person.send("login");
  await expect(person.field("password")).toHaveAttribute("type", "password");
});

test("a form on its way cannot be sent twice", async ({ person, page, latchkey }) => {
  await person.open("/login?method=password");
  const release = await person.delay("**/api/ui/login");
  await person.fill({ email: EMAIL, password: PASSWORD });
  await person.button("LOG IN").dblclick();
  await expect(person.button("LOGGING IN...")).toBeDisabled();
  await person.field("password").press("Enter");
  release();
  await page.waitForURL("**/dashboard");
  expect(await latchkey.list("audit", "--event", "LOGIN_SUCCESS")).toHaveLength(1);
});

test("the timer counts down, and a resend waits for its 60 seconds", async ({ person, page }) => {
  await page.clock.install();
  await person.open("/login");
  await person.send("send_magic_link", { email: EMAIL });
  await expect(page.getByRole("timer")).toHaveText("Link expires in 15 minutes");
  await expect(person.button("Resend link")).toBeDisabled();
  await page.clock.fastForward(30_000);
  await person.sees(/available after [12]\d seconds/);
  await page.clock.fastForward(30_000);
  await expect(person.button("Resend link")).toBeEnabled();
  await expect(page.getByRole("timer")).toHaveText("Link expires in 14 minutes");
  await page.clock.fastForward(840_000);
  await expect(page.getByRole("timer")).toHaveText("The link has expired.");
});

test("the rules are ticked off as the password is typed", async ({ person, page }) => {
  await person.open("/signup");
  const rule = page.locator(".checklist li");
  await person.field("password").fill("seven!!");
  await expect(rule).toHaveText("8 to 128 characters (not met yet)");
  await person.field("password").pressSequentially("8");
  await expect(rule).toHaveText("8 to 128 characters (met)");
});

test("Keep me logged in outlasts the browser, and only then", async ({ person, context }) => {
  const expiry = async () => (await context.cookies()).find((cookie) => cookie.name === "latchkey_session")!.expires;
  await person.logIn();
  expect(await expiry()).toBe(-1);
  await person.button("Log out").click();
  await person.page.getByRole("tab", { name: "Password" }).click();
  await person.page.getByLabel("Keep me logged in").check();
  await person.tryPassword();
  expect(Math.round(((await expiry()) - Date.now() / 1000) / 86_400)).toBe(30);
});

test("a form works before the wasm has arrived", async ({ person, page, latchkey }) => {
  await person.delay("**/*.wasm");
  await page.goto(`${latchkey.url}/login?method=password`);
  await person.fill({ email: EMAIL, password: PASSWORD });
  await page.keyboard.press("Enter");
  await person.isAt("/dashboard");
});

test("text typed before hydration survives it", async ({ person, page, latchkey }) => {
  const release = await person.delay("**/*.wasm");
  await page.goto(`${latchkey.url}/signup`);
  await person.fill({ email: "new@example.com", password: PASSWORD, confirmPassword: PASSWORD });
  release();
  await person.hydrated();
  await expect(person.field("confirmPassword")).toBeFocused();
  await expect(page.locator(".checklist .met")).toHaveCount(1);
  await person.send("register");
  await person.sees("We've sent a message to new@example.com");
});

test("a refused plain POST hydrates, and carries on by script", async ({ person, page, latchkey }) => {
  const release = await person.delay("**/*.wasm");
  await page.goto(`${latchkey.url}/login?method=password`);
  await person.fill({ email: EMAIL, password: "wrong" });
  await page.keyboard.press("Enter");
  await expect(person.alert).toContainText("4 attempts");
  release();
  await person.hydrated();
  await person.tryPassword();
  await person.isAt("/dashboard");
});

test("the address typed on one tab follows to the other, and so does next, byte for byte", async ({ person, page }) => {
  const next = "/support?a=%2541&b=c+d%26e";
  await person.open(`/login?next=${encodeURIComponent(next)}`);
  await person.link("Don't have an account? Sign up").click();
  await person.link("Already have an account? Log in").click();
  await expect(person.heading).toHaveText("Log In to Your Account");
  await person.field("email").fill(EMAIL);
  await page.getByRole("tab", { name: "Password" }).click();
  await person.send("login", { password: PASSWORD });
  await person.isAt(next);
});

test("an error goes once it is corrected, in whichever field", async ({ person, page }) => {
  await person.open("/signup");
  await person.fill({ email: "new@example.com", password: "mistyped one", confirmPassword: PASSWORD });
  await person.button("SIGN UP").click();
  await person.sees("Passwords do not match.");
  await person.field("password").fill(PASSWORD);
  await expect(page.locator(".field-error")).toHaveCount(0);

  await person.open("/login?method=password");
  await person.button("LOG IN").click();
  await person.field("email").fill(EMAIL);
  await expect(person.alert).toHaveText("Fill in all required fields.");
  await person.field("password").fill("x");
  await expect(person.alert).toHaveCount(0);
});

test("a refused resend rewords the alert that offers it, and nests no other", async ({ person, latchkey }) => {
  await latchkey.api("/api/auth/register", { email: "new@example.com", password: PASSWORD });
  await person.open("/login?method=password");
  await person.tryPassword("new@example.com");
  await person.button("Resend verification").click();
  await person.sees("An email was requested for this address a short while ago.");
  await expect(person.alert).toHaveCount(1);
  await expect(person.alert).toBeFocused();
});

for (const preset of ["strict", "cms", "managed", "magic-link", "classic"]) {
  test(`the sign-up under ${preset} marks each required field alike`, async ({ person, page, latchkey }) => {
    await latchkey.restart(`preset = '${preset}'`);
    await person.open("/signup");
    await expect(page.locator(".field:has([required]) label")).toHaveText([/ \*$/, "Password *", "Confirm Password *"]);
  });
}

for (const preset of ["strict", "cms", "managed"]) {
  test(`under ${preset} a malformed address is sent like any other`, async ({ person, latchkey }) => {
    await latchkey.restart(`preset = '${preset}'`);
    await person.open("/login");
    await person.tryPassword("ada@example");
    await person.sees(/password isn't correct|Invalid credentials. 4 attempts|Invalid username or password/);
    expect(await latchkey.list("audit", "--user", "ada@example")).toHaveLength(1);
  });
}
