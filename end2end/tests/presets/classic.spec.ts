import { EMAIL, expect, NEW_PASSWORD, PASSWORD, test, withAndWithoutScript, WRONG } from "../../support/fixtures.ts";

test.use({ settings: "preset = 'classic'" });

const POPUP = "If your email address exists in our database, you will receive a password recovery link at your email address in a few minutes.";

test("the main page has Login at its top right, which opens the form", async ({ person, page }) => {
  await person.open("/");
  await person.isAt("/");
  const login = page.getByRole("link", { name: "Login", exact: true });
  const { x, y } = (await login.boundingBox())!;
  expect([x > page.viewportSize()!.width * 0.8, y < 50]).toEqual([true, true]);
  await login.click();
  await expect(page.locator("main label")).toHaveText(["E-mail:", "Password:"]);
  await expect(person.link("Forgot password")).toBeVisible();
  await person.button("SIGN IN").click();
  await expect(page.locator(".field-error")).toHaveText(["Enter your email address.", "Enter your password."]);
});

test("the main page does not tell a user who is logged in to log in", async ({ person, page }) => {
  await person.logIn();
  await person.open("/");
  await expect(page.getByRole("main")).not.toContainText("Log in");
  await person.link("Go to your account").click();
  await person.isAt("/dashboard");
});

test("an email has 6 to 255 characters, and a password its four rules", async ({ latchkey, person, page }) => {
  const register = async (email: string, password: string) => (await latchkey.api("/api/auth/register", { email, password })).status;
  const padded = (length: number) => "@example.com".padStart(length, "a");
  for (const [email, status] of [["a@b.c", 400], ["a@b.co", 200], [padded(255), 200], [padded(256), 400], ["no-at-sign", 400]] as const) {
    expect(await register(email, PASSWORD), email).toBe(status);
  }
  const long = (length: number) => "A1!".padEnd(length, "x");
  for (const [password, status] of [[long(7), 400], [long(8), 200], [long(64), 200], [long(65), 400], ["a1!xxxxx", 400], ["Aa!xxxxx", 400], ["Aa1xxxxx", 400]] as const) {
    expect(await register("new@example.com", password), password).toBe(status);
  }
  await person.open("/signup");
  await expect(page.locator(".checklist li")).toContainText(["8 to 64 characters", "a capital letter", "a digit", "a special character"]);
});

test("each role lands on its own page", async ({ person, latchkey }) => {
  await latchkey.addUser("boss@example.com", "--role", "admin");
  await person.logIn();
  await person.isAt("/dashboard");
  await person.button("Log out").click();
  await person.isAt("/");
  await person.logIn("boss@example.com");
  await person.isAt("/admin");
  await expect(person.heading).toHaveText("Overview");
});

withAndWithoutScript(() => {
  test("an error is red text above the form, which keeps the email", async ({ person, page }) => {
    await person.open("/login");
    await person.tryPassword(EMAIL, WRONG);
    await expect(person.alert).toHaveText("Authorization failed");
    await expect(person.alert).toHaveCSS("color", "rgb(193, 22, 22)");
    expect((await person.alert.boundingBox())!.y).toBeLessThan((await page.getByRole("form").boundingBox())!.y);
    await expect(person.field("email")).toHaveValue(EMAIL);
  });

  test("Email new password returns to the login with the same text for anyone, and four events are logged", async ({ person, page, latchkey }) => {
    await person.open("/login");
    for (const email of ["nobody@example.com", EMAIL]) {
      await person.link("Forgot password").click();
      await expect(person.button("Email new password")).toBeVisible();
      await person.send("forgot_password", { email });
      await person.isAt("/login");
      await expect(page.locator(".card > :first-child")).toHaveText(POPUP);
    }
    const { code, link } = await latchkey.mail(/Reset Your Password/);
    expect(link).toContain("/reset-password?token=");
    await person.tryPassword(EMAIL, WRONG);
    await person.tryPassword(EMAIL, code);
    await person.send("change_password", { newPassword: NEW_PASSWORD, confirmPassword: NEW_PASSWORD });
    await person.isAt("/dashboard");

    const events = ["PASSWORD_RESET_FAILED", "PASSWORD_RESET", "LOGIN_FAILED_WRONG_PASSWORD", "LOGIN_SUCCESS"];
    expect((await latchkey.list("audit")).slice(1, 5).map(({ event }) => event)).toEqual(events);
    for (const event of events) expect(latchkey.output).toContain(`event="${event}"`);
  });
});
