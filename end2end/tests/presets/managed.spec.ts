import { EMAIL, expect, NEW_PASSWORD, PASSWORD, test, withAndWithoutScript, WRONG } from "../../support/fixtures.ts";

test.use({ settings: "preset = 'managed'" });

test("Account and Password are mandatory, checked in the page", async ({ person, page, latchkey }) => {
  await person.open("/login");
  await person.button("Login").click();
  await expect(page.getByLabel("Account")).toHaveAccessibleDescription("Enter your account.");
  await expect(page.getByLabel("Password", { exact: true })).toHaveAccessibleDescription("Enter your password.");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect(latchkey.output).not.toContain("POST");
});

withAndWithoutScript(() => {
  test("a failure is a dialog, which clears the password and keeps the account", async ({ person, page }) => {
    await person.open("/login");
    await person.tryPassword("ada", WRONG);
    const dialog = page.getByRole("dialog", { name: "Login Failed" });
    await expect(dialog).toHaveAccessibleDescription("Invalid username or password.");
    await expect(person.button("OK")).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(dialog).toBeHidden();
    await expect(person.field("email")).toHaveValue("ada");
    await expect(person.field("password")).toBeEmpty();
    if (person.hasScript) await expect(person.field("password")).toBeFocused();
    await person.tryPassword("ada", WRONG);
    await expect(dialog).toBeVisible();
  });
});

test("the button is Loading while the request is out, and success leads to the dashboard", async ({ person }) => {
  await person.open("/login");
  const release = await person.delay("**/api/ui/login");
  await person.fill({ email: "ada", password: PASSWORD });
  await person.button("Login").click();
  await expect(person.button("Loading...")).toBeDisabled();
  release();
  await person.isAt("/dashboard");
});

test("the API gives a JWT and needResetAuthp, and only logout needs it", async ({ latchkey }) => {
  const { body } = await latchkey.login("ada");
  expect(body).toMatchObject({ needResetAuthp: false, token: expect.stringMatching(/^eyJ[\w-]+\.[\w-]+\.[\w-]+$/) });
  expect((await latchkey.api("/api/auth/logout", {})).status).toBe(401);
  expect((await latchkey.api("/api/auth/logout", {}, body.token)).status).toBe(200);
  expect((await latchkey.api("/api/users/forgot-password", { account: "ada", email: EMAIL })).status).toBe(200);
  expect((await latchkey.api("/api/users/reset-password", { token: "x", newPassword: NEW_PASSWORD })).body.code).toBe("captcha_failed");
});

test("after six months the user is locked into the profile page", async ({ person, latchkey }) => {
  await latchkey.sql("UPDATE users SET password_changed_at = password_changed_at - 183 * 86400000");
  await person.logIn("ada");
  await person.isAt("/profile");
  await person.open("/dashboard");
  await person.isAt("/profile");
  await expect(person.button("Show password")).toHaveCount(3);
  await person.send("change_password", { currentPassword: PASSWORD, newPassword: NEW_PASSWORD, confirmPassword: NEW_PASSWORD });
  await person.isAt("/dashboard");
});

test("recovery takes the account, its email, a code and a CAPTCHA, with each message in its place", async ({ person, page, latchkey }) => {
  await person.open("/login");
  await person.link("Forgot Password").click();
  await person.send("forgot_password", { account: "ada", email: EMAIL });
  const { code, text } = await latchkey.mail(/Reset Your Password/);
  expect(text).toContain("5 minutes");
  await person.button("Password rules").hover();
  await expect(page.getByRole("tooltip")).toContainText("8 to 128 characters");

  await person.fill({ code, newPassword: PASSWORD, confirmPassword: WRONG });
  await page.keyboard.press("Tab");
  await expect(person.field("confirmPassword")).toHaveAccessibleDescription("Passwords do not match.");
  await person.solveCaptcha();
  await person.send("reset_password", { confirmPassword: PASSWORD });
  await expect(person.toast).toHaveText("New password cannot match your previous 3 passwords.");

  await expect(person.field("captchaAnswer")).toBeEmpty();
  await latchkey.sql("UPDATE links SET expires_at = expires_at - 300000");
  await person.solveCaptcha();
  await person.send("reset_password", { newPassword: NEW_PASSWORD, confirmPassword: NEW_PASSWORD });
  await expect(person.toast).toHaveText("The recovery code has expired. Please request a new one.");
});

test("a 429, a 500 and no answer clear the password like any failure", async ({ person, page, latchkey }) => {
  const fail = async (text: RegExp) => {
    await person.fill({ email: "ada", password: PASSWORD });
    await person.button("Login").click();
    await expect(page.getByRole("dialog", { name: "Login Failed" })).toHaveAccessibleDescription(text);
    await person.button("OK").click();
    await expect(person.field("password")).toBeEmpty();
    await expect(person.field("email")).toHaveValue("ada");
  };
  await latchkey.restart("preset = 'managed'\nthrottle.per_ip = '1/1h'");
  await latchkey.sql("DROP TABLE audit");
  await person.open("/login");
  await fail(/cannot be completed/);
  await fail(/Too many requests/);
  await latchkey.stop();
  await fail(/could not reach the server/);
});

test("on a phone, a wrong CAPTCHA takes the focus, and a renewed one lets an expired code have its toast", async ({ person, page, latchkey }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.clock.install();
  await latchkey.api("/api/users/forgot-password", { account: "ada", email: EMAIL });
  const { code } = await latchkey.mail(/Reset Your Password/);
  await person.open("/reset-password");
  const renewedBy = async (deed: () => Promise<unknown>) => {
    const old = await page.locator("[name=captchaId]").inputValue();
    await deed();
    await expect(page.locator("[name=captchaId]")).not.toHaveValue(old);
  };
  await renewedBy(() => person.send("reset_password", { email: EMAIL, code, newPassword: NEW_PASSWORD, confirmPassword: NEW_PASSWORD, captchaAnswer: "1" }));
  await expect(person.field("captchaAnswer")).toBeFocused();

  await latchkey.sql("UPDATE links SET expires_at = expires_at - 300000; UPDATE captchas SET expires_at = expires_at - 300000");
  let renewals = 0;
  page.on("request", (request) => request.url().endsWith("/api/captcha") && renewals++);
  await renewedBy(() => page.clock.fastForward("04:40"));
  expect(renewals).toBe(1);
  await person.solveCaptcha();
  await person.send("reset_password");
  await expect(person.toast).toHaveText("The recovery code has expired. Please request a new one.");
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  const [toast, link] = [(await person.toast.boundingBox())!, (await person.link("Request a new code").boundingBox())!];
  expect(toast.y + toast.height).toBeLessThan(link.y);
});
