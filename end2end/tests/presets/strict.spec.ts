import { EMAIL, expect, PASSWORD, test, withAndWithoutScript, WRONG } from "../../support/fixtures.ts";

test.use({ settings: "preset = 'strict'" });

const FAIL = "The user doesn't exist, not active or password isn't correct";
const SENT = "If the user exists, the email with instructions on how to change the password will be sent";

withAndWithoutScript(() => {
  test("the application opens at the login, with two fields and three commands", async ({ person, page }) => {
    await person.open("/");
    await person.isAt("/login");
    await expect(page.getByLabel("Username or email address")).toBeVisible();
    await expect(page.getByLabel("Password", { exact: true })).toHaveAttribute("type", "password");
    await expect(page.locator("main .button")).toHaveText(["Login", "Register", "Reset Password"]);
    await expect(page.locator(".tabs, [type=checkbox]")).toHaveCount(0);
  });

  test("Login without a username asks for both", async ({ person }) => {
    await person.open("/login");
    await person.button("Login").click();
    await expect(person.alert).toHaveText("Enter the username or email and password");
  });

  test("Register leads to the registration, and Reset Password to the recovery", async ({ person, latchkey }) => {
    await person.open("/login");
    await person.button("Register").click();
    await expect(person.heading).toHaveText("Create Your Account");
    await person.open("/login");
    await person.button("Reset Password").click();
    await person.sees(SENT);
    await person.send("forgot_password", { email: EMAIL });
    await expect(person.page.locator(".alert")).toHaveText(SENT);
    await latchkey.mail(/Reset Your Password/);
  });
});

test("OK forwards the user, and the answer holds a token for 30 minutes", async ({ person, latchkey }) => {
  await person.logIn("ada");
  await person.isAt("/dashboard");
  const { body } = await latchkey.login();
  expect(body.outcome).toBe("OK");
  const { expiresAt } = (await latchkey.api("/api/auth/session", undefined, body.token)).body;
  expect(Math.round((Date.parse(expiresAt) - Date.now()) / 60_000)).toBe(30);
});

test("FAIL gives no details, for a wrong password, an unknown user or an inactive one", async ({ person, latchkey }) => {
  await latchkey.addUser("off@example.com");
  await latchkey.cli(["user", "disable", "off@example.com"]);
  await person.open("/login");
  for (const [who, password] of [[EMAIL, WRONG], ["nobody", PASSWORD], ["off@example.com", PASSWORD]]) {
    await person.tryPassword(who, password);
    await expect(person.alert).toHaveText(FAIL);
    expect((await latchkey.login(who, password)).body).toEqual({ success: false, code: "invalid_credentials", outcome: "FAIL", message: FAIL });
  }
  await person.isAt("/login");
});

test("the 4th failure is WAIT and the 21st LOCKED, until an admin unlocks", async ({ person, latchkey }) => {
  await person.open("/login");
  for (let failures = 1; failures <= 3; failures++) await latchkey.login(EMAIL, WRONG);
  await person.tryPassword(EMAIL, WRONG);
  await expect(person.alert).toHaveText("Too many login attempts. Please wait for 1 minute before trying again");
  for (let failures = 5; failures <= 20; failures++) expect((await latchkey.login(EMAIL, WRONG)).body.outcome).toBe("WAIT");
  await person.tryPassword(EMAIL, WRONG);
  await expect(person.alert).toHaveText("Account is locked due to too many login attempts. Please contact the administration to unlock the account");
  await person.isAt("/login");
  expect((await latchkey.login()).body.outcome).toBe("LOCKED");
  await latchkey.cli(["user", "unlock", EMAIL]);
  await person.tryPassword();
  await person.isAt("/dashboard");
});

test("too many requests from one address get HTTP 429", async ({ latchkey }) => {
  const answers = await Promise.all(Array.from({ length: 100 }, () => latchkey.login("ada", "")));
  expect(answers.filter(({ status }) => status === 400).length).toBeGreaterThanOrEqual(60);
  expect(answers.find(({ status }) => status === 429)?.body.code).toBe("throttled");
  await expect.poll(() => latchkey.output).toMatch(/a login attempt was throttled.*identifier="ada" ip="127.0.0.1"/);
});

test("attempts are logged with the username, the address and the time", async ({ latchkey }) => {
  await latchkey.login("ada", WRONG);
  await latchkey.login("ada");
  const logged = { identifier: "ada", ip: "127.0.0.1", at: expect.stringMatching(/^20\d\d-.+Z$/) };
  expect((await latchkey.list("audit")).slice(1)).toMatchObject([
    { event: "LOGIN_FAILED_WRONG_PASSWORD", ...logged },
    { event: "LOGIN_SUCCESS", ...logged },
  ]);
});
