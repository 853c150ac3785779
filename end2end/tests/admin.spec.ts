import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { EMAIL, expect, NEW_PASSWORD, test, WRONG } from "../support/fixtures.ts";
import { expectAccessible } from "../support/inspect.ts";

test.beforeEach(async ({ person, latchkey }) => {
  await latchkey.addUser("root@example.com", "--role", "admin");
  await person.logIn("root@example.com");
  await person.page.getByRole("link", { name: "Admin" }).click();
  await expect(person.heading).toHaveText("Overview");
});

test("an admin finds, changes and deletes a user", async ({ person, page, latchkey }) => {
  const rows = Array.from({ length: 60 }, (_, n) => `user${n}@example.com`);
  writeFileSync(join(latchkey.folder, "users.csv"), ["email", ...rows].join("\n"));
  expect(await latchkey.cli(["user", "import", "users.csv"])).toBe("Imported 60 users, 60 without a password.\n");
  await person.link("Users").click();
  await expect(page.locator("tbody tr")).toHaveCount(50);
  await person.link("Next page").click();
  await expect(page.locator("tbody tr")).toHaveCount(12);
  await page.getByLabel("Email or username").fill("ADA");
  await person.button("Search").click();
  await person.link(EMAIL).click();

  await page.getByLabel("Roles").fill("staff, ops");
  await page.keyboard.press("Enter");
  await person.sees("The account has been updated.");
  await person.button("Disable").click();
  await expect(person.button("Enable")).toBeVisible();
  expect(await latchkey.list("user", "list", "--search", "staff")).toMatchObject([{ email: EMAIL, roles: ["staff", "ops"], disabled: true }]);
  await page.getByLabel("I understand").check();
  await person.button("Delete this account").click();
  await person.sees("The account has been deleted.");
  await person.button("Log out").click();
  await person.isAt("/login");
});

test("an invited user sets a password and logs in", async ({ person, page, latchkey }) => {
  await person.link("Users").click();
  await page.getByLabel("Email Address").fill("guest@example.com");
  await person.button("Send invitation").click();
  await person.sees("The invitation is on its way.");
  const guest = await person.elsewhere();
  await guest.open((await latchkey.mail(/Invited/)).link);
  await expect(guest.heading).toHaveText("Choose a Password");
  await guest.sees("Security check complete");
  await guest.send("reset_password", { newPassword: NEW_PASSWORD, confirmPassword: NEW_PASSWORD });
  await guest.send("login", { password: NEW_PASSWORD });
  await guest.isAt("/dashboard");
});

test("the audit log is filtered, and the export follows the filter", async ({ person, page, latchkey }) => {
  await latchkey.login(EMAIL, WRONG);
  await person.link("Audit Log").click();
  await page.getByLabel("Event").selectOption("LOGIN_FAILED_WRONG_PASSWORD");
  await person.button("Filter").click();
  await expect(page.locator("tbody tr")).toContainText([EMAIL]);
  const [download] = await Promise.all([page.waitForEvent("download"), person.link("Export CSV").click()]);
  expect((await latchkey.attempt(["audit", "--event", "LOGIN_SUCESS"])).stderr).toContain("LOGIN_SUCCESS");
  const fromCommand = await latchkey.cli(["audit", "--csv", "--event", "LOGIN_FAILED_WRONG_PASSWORD"]);
  expect([readFileSync(await download.path(), "utf8"), fromCommand.split("\n").length]).toEqual([`\ufeff${fromCommand}`, 3]);
});

test("the admin pages are accessible", async ({ page, latchkey }) => {
  test.slow();
  await latchkey.login(EMAIL, WRONG);
  await latchkey.sql("INSERT INTO outbox (id, kind, recipient, body, attempts, last_error, created_at, next_try_at, expires_at, channel) VALUES ('1', 'notice', 'a@example.com', NULL, 3, 'No such user', 1, 1, 9000000000000, 'mail')");
  for (const path of ["", "/users", "/users/root@example.com", "/audit", "/mail"]) {
    await page.goto(`${latchkey.url}/admin${path}`);
    await expectAccessible(page, path);
  }
});
