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
