import { SecurityKey } from "../support/authenticators.ts";
import { EMAIL, expect, NEW_PASSWORD, test, withAndWithoutScript } from "../support/fixtures.ts";

withAndWithoutScript(() => {
  test("the owner is told of another browser's login, and takes the account back", async ({ person, latchkey }) => {
    await person.logIn();
    const intruder = await person.elsewhere();
    await intruder.logIn();
    const alert = await latchkey.mail(/New Device/);
    expect(alert.text).toMatch(/When: \w{3} \d\d?, \d{4}, \d\d:\d\d UTC\s+Browser: Chrome on \w+\s+IP address: 127\.0\.0\.1/);

    const reader = await person.page.context().newPage();
    await reader.setContent(alert.html);
    await person.page.goto((await reader.getByRole("link", { name: "This was not me" }).getAttribute("href"))!);
    await person.button("SECURE MY ACCOUNT").click();
    await person.sees(`We've sent a link to ${EMAIL}`);
    await intruder.open("/profile");
    await intruder.isAt("/login?next=%2Fprofile");
    expect((await latchkey.login()).status).toBe(401);

    await person.open((await latchkey.mail(/Secured/)).link);
    if (!person.hasScript) await person.solveCaptcha();
    await person.send("reset_password", { newPassword: NEW_PASSWORD, confirmPassword: NEW_PASSWORD });
    await person.tryPassword(EMAIL, NEW_PASSWORD);
    await person.isAt("/dashboard");
  });
});

test("an intruder's passkey cannot set a password once the owner has secured the account", async ({ person, page, latchkey }) => {
  await latchkey.login();
  await SecurityKey.plugInto(page);
  await person.logIn();
  await person.button("Add a passkey").click();
  await person.sees("Save Your Recovery Codes");
  const owner = await person.elsewhere();
  await owner.page.goto((await latchkey.mail(/New Device/)).link);
  await owner.button("SECURE MY ACCOUNT").click();
  await owner.sees("We've sent a link");

  await person.open("/login");
  await person.button("Log in with a passkey").click();
  await person.isAt("/dashboard");
  await latchkey.mail(/New Device/);
  const answer = await page.request.post(`${latchkey.url}/api/users/change-password`, { data: { newPassword: NEW_PASSWORD } });
  expect((await answer.json()).code).toBe("password_required");
});
