import { EMAIL, expect, NEW_PASSWORD, onBothDatabases, PASSWORD, withAndWithoutScript } from "../support/fixtures.ts";
import { expectAccessible } from "../support/inspect.ts";
import type { Person } from "../support/person.ts";
import { test, visitProvider } from "../support/provider-fixtures.ts";

/** Someone with the password, who links their own account at the provider. */
async function intrude(owner: Person): Promise<Person> {
  const intruder = await owner.elsewhere();
  await intruder.logIn();
  await visitProvider(intruder, "Approve", "/profile");
  await intruder.sees("The account has been linked.");
  return intruder;
}

async function choosePassword(owner: Person, link: string) {
  await owner.open(link);
  await (owner.hasScript ? owner.sees("Security check complete") : owner.solveCaptcha());
  await owner.send("reset_password", { newPassword: NEW_PASSWORD, confirmPassword: NEW_PASSWORD });
  await owner.sees("Your password has been reset.");
}

async function expectEvicted(intruder: Person) {
  await intruder.open("/dashboard");
  await intruder.isAt("/login?next=%2Fdashboard");
  await visitProvider(intruder);
  await intruder.sees("Hello, Grace");
}

withAndWithoutScript(() => {
  test("after a reset the owner is shown the intruder's provider, and removes it with its sessions", async ({ person, page, latchkey }) => {
    const intruder = await intrude(person);
    await latchkey.api("/api/users/forgot-password", { email: EMAIL });
    await choosePassword(person, (await latchkey.mail(/Reset Your Password/)).link);
    expect((await latchkey.mail(/Password Was Changed/)).text).toContain("Corp (grace@example.com)");
    await visitProvider(intruder);
    await intruder.sees("Hello, Ada");

    await person.tryPassword(EMAIL, NEW_PASSWORD);
    await expect(person.heading).toHaveText("Check Your Ways In");
    await person.sees("grace@example.com");
    if (person.hasScript) await expectAccessible(page, "the credentials after a reset");
    await person.send("unlink");
    await person.sees("Only your password and your mailbox open your account.");
    await person.link("CONTINUE").click();
    await person.isAt("/dashboard");
    await expectEvicted(intruder);
  });

  test("a new address's link needs the account's password, or its session", async ({ person, latchkey }) => {
    await person.logIn();
    for (const [newEmail, byPassword] of [["one@example.com", true], ["two@example.com", false]] as const) {
      await person.open("/profile");
      await person.send("change_email", { newEmail });
      await person.sees("Waiting to be confirmed");
      const reader = await person.elsewhere();
      await reader.open((await latchkey.mail(/Confirm Your New Email/)).link);
      await reader.send("confirm_email", { password: "the reader's own" });
      await reader.sees("Enter the password of the account that asked for this change");
      if (!byPassword) {
        await reader.link("Log in to confirm").click();
        await reader.page.getByText("Password", { exact: true }).click();
        await reader.tryPassword("ada");
      }
      await reader.send("confirm_email", byPassword ? { password: PASSWORD } : {});
      await reader.sees("Your email address has been changed.");
      expect((await latchkey.login(newEmail)).status).toBe(200);
    }
  });
});

test("a reset leaves a second factor in the way, and then offers to remove it", async ({ person, latchkey }) => {
  await person.logIn();
  await person.open("/profile");
  const [app] = await person.setUpAuthenticator();
  await latchkey.api("/api/users/forgot-password", { email: EMAIL });
  await choosePassword(person, (await latchkey.mail(/Reset Your Password/)).link);
  await person.tryPassword(EMAIL, NEW_PASSWORD);
  await person.send("second_factor", { code: app.code() });
  await expect(person.heading).toHaveText("Check Your Ways In");
  await person.send("remove_factor");
  await person.sees("Only your password and your mailbox open your account.");
});

onBothDatabases(() => {
  test("the commands show what an intruder added, and take the account back", async ({ person, latchkey }) => {
    const intruder = await intrude(person);
    await intruder.send("change_email", { newEmail: "eve@example.com" });
    await intruder.open((await latchkey.mail(/Confirm Your New Email/)).link);
    await intruder.send("confirm_email");
    await intruder.setUpAuthenticator();
    await intruder.open("/profile");
    await intruder.send("change_email", { newEmail: "eve2@example.com" });

    const shown = await latchkey.cli(["user", "show", "ada"]);
    for (const line of [/^Email +eve@example.com$/m, /^Providers +corp: grace@example.com/m, /^Second factors +totp/m, /^Pending addresses +eve2@/m]) {
      expect(shown).toMatch(line);
    }
    expect((await latchkey.attempt(["user", "unlink", "ada", "crop"])).stderr).toContain('not linked to a provider named "crop"');
    await latchkey.cli(["user", "set-email", "ada", EMAIL]);
    expect(await latchkey.cli(["user", "secure", "ada"])).toContain(EMAIL);
    expect(await latchkey.list("user", "show", "ada")).toMatchObject([
      { email: EMAIL, hasPassword: false, providers: [], apps: [], pendingEmails: [], sessions: [], secondFactors: { factors: [], devices: [], recoveryCodesLeft: 0 } },
    ]);
    await expectEvicted(intruder);
    await choosePassword(person, (await latchkey.mail(/Has Been Secured/)).link);
    await person.tryPassword(EMAIL, NEW_PASSWORD);
    await person.sees("Hello, Ada");
  });
});

test("a provider is unlinked by command, or on the admin's page", async ({ person, page, latchkey }) => {
  await intrude(person);
  await latchkey.cli(["user", "unlink", EMAIL, "corp"]);
  const intruder = await intrude(person);
  await latchkey.addUser("root@example.com", "--role", "admin");
  await person.logIn("root@example.com");
  await page.goto(`${latchkey.url}/admin/users/ada`);
  await person.sees("corp: grace@example.com");
  await expectAccessible(page, "a user with a linked account");
  await person.button("Unlink").click();
  await person.sees("The account has been updated.");
  await expectEvicted(intruder);

  await page.getByLabel("I have checked").check();
  await person.button("Secure this account").click();
  await person.sees("The account has been secured");
  expect((await latchkey.login()).status).toBe(401);
});
