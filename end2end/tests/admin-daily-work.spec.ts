import { EMAIL, expect, PASSWORD, test } from "../support/fixtures.ts";
import { expectAccessible } from "../support/inspect.ts";
import type { Latchkey } from "../support/latchkey.ts";
import { Receiver } from "../support/receiver.ts";

const ROOT = "root@example.com";

async function signUp(latchkey: Latchkey, email: string): Promise<void> {
  await latchkey.api("/api/auth/register", { email, password: PASSWORD });
  const token = new URL((await latchkey.mail(/Verify/)).link).searchParams.get("token");
  expect((await latchkey.api("/api/auth/verify-email", { token, password: PASSWORD })).body.approvalPending).toBe(true);
}

test.use({ settings: "registration.approval = true" });

test.beforeEach(async ({ person, latchkey }) => {
  test.slow();
  await latchkey.addUser(ROOT, "--role", "admin");
  await person.logIn(ROOT);
  await person.page.goto(`${latchkey.url}/admin/users`);
});

test("an admin follows the mail, approves two at once and declines the third", async ({ person, page, latchkey }) => {
  for (const name of ["a", "b", "c"]) await signUp(latchkey, `${name}@example.com`);
  await page.goto((await latchkey.mail(/Needs Approval/)).link);
  await expect(page.locator("tbody tr")).toHaveCount(3);
  await expectAccessible(page, "who is waiting");
  await page.getByLabel("Select a@example.com").check();
  await page.getByLabel("Select b@example.com").check();
  await person.button("Apply").click();
  await person.sees("That has been done for each selected user.");
  expect((await latchkey.login("b@example.com")).status).toBe(200);

  await person.link("Overview").click();
  await expectAccessible(page, "the overview");
  await person.sees("Accounts that wait for approval: 1");
  await person.link("See who is waiting").click();
  await person.link("c@example.com").click();
  await expectAccessible(page, "an account that waits");
  await person.button("Decline").click();
  await person.sees("The sign-up has been declined");
  await latchkey.mail(/Declined/);
  await expect(page.locator("tbody a")).toHaveText(["a@example.com", EMAIL, "b@example.com", ROOT]);
});

test("users are filtered by role and state, and deleted together after a question", async ({ person, page, latchkey }) => {
  for (const name of ["a", "b", "c"]) await latchkey.cli(["user", "invite", `${name}@example.com`, "--role", "guest"]);
  await latchkey.cli(["user", "disable", "c@example.com"]);
  await page.getByLabel("Role", { exact: true }).fill("guest");
  await page.getByLabel("Status").selectOption("Not set up");
  await person.button("Search").click();
  await expect(page.locator("tbody a")).toHaveText(["a@example.com", "b@example.com"]);
  expect(await latchkey.list("user", "list", "--role", "guest", "--state", "disabled")).toMatchObject([{ email: "c@example.com" }]);
  await page.getByLabel("Select everyone").check();
  await page.getByLabel("With the selected users").selectOption("Delete");
  await person.button("Apply").click();
  await expect(page.getByRole("listitem")).toHaveText(["a@example.com", "b@example.com"]);
  await expectAccessible(page, "the question");
  await person.button("Delete for good").click();
  await person.sees("Nothing to show.");
  expect((await latchkey.list("user", "list")).map(({ email }) => email)).toEqual([EMAIL, "c@example.com", ROOT]);
});

test("names, attributes and the address are edited, after a new login", async ({ person, page, latchkey }) => {
  await latchkey.sql("UPDATE sessions SET created_at = created_at - 3600000");
  await person.link(EMAIL).click();
  await page.getByLabel("Email (").fill("moved@example.com");
  await person.button("Change email").click();
  await expect(person.alert).toContainText("log in again");
  await expectAccessible(page, "an old login");
  await person.link("Log in again").click();
  await person.hydrated();
  await page.getByRole("tab", { name: "Password" }).click();
  await person.tryPassword(ROOT);
  await expect(person.heading).toHaveText(EMAIL);

  await page.getByLabel("Name", { exact: true }).fill("Ada L.");
  await page.getByLabel("Username").fill("lovelace");
  await person.button("Save names").click();
  await expect(page.locator(".facts")).toContainText("lovelace");
  await page.getByLabel("Email (").fill("moved@example.com");
  await person.button("Change email").click();
  await expect(person.heading).toHaveText("moved@example.com");
  await page.getByLabel("One a line").fill("team=ops");
  await person.button("Save attributes").click();
  await expect.poll(() => latchkey.list("user", "show", "lovelace")).toMatchObject([{ name: "Ada L.", attributes: { team: "ops" } }]);
});

test("a key is shown once, listed with its last use, and deleted", async ({ person, page, latchkey }) => {
  await person.link("API Keys").click();
  await page.getByLabel("Name").fill("crm");
  await page.getByLabel("Expires in").fill("soon");
  await page.getByLabel("users:read").check();
  await person.button("Make key").click();
  await expect(person.alert).toContainText("such as 12h or 90d");
  await page.getByLabel("Expires in").fill("90d");
  await person.button("Make key").click();
  const key = await page.locator("code.secret").innerText();
  await expectAccessible(page, "a new key");
  await person.link("Back to the list").click();
  await expect(page.locator("[data-name^='Last use']")).toHaveText("Never");

  expect((await latchkey.api("/api/admin/users", undefined, key)).body.users).toHaveLength(2);
  await page.reload();
  await expect(page.locator("[data-name^='Last use'] time")).toBeVisible();
  expect(await page.content()).not.toContain(key);
  await expectAccessible(page, "the keys");
  await person.button("Delete").click();
  await expect(page.getByRole("listitem")).toHaveText(["crm"]);
  await person.button("Delete for good").click();
  await person.sees("The key has been deleted");
  expect((await latchkey.api("/api/admin/users", undefined, key)).status).toBe(401);
});

test("an invitation link is made, opened and withdrawn", async ({ person, page }) => {
  await person.link("Invitations").click();
  await page.getByLabel("Note for admins").fill("Autumn course");
  await page.getByLabel("Roles").fill("student");
  await page.getByLabel("How many").fill("20");
  await person.button("Make link").click();
  const [link, guest] = [await page.locator("code.secret").innerText(), await person.elsewhere()];
  await guest.open(link);
  await guest.sees("You have been invited.");
  await person.link("Back to the list").click();
  await expect(page.locator("tbody td")).toContainText(["Autumn course", "student", "0 of 20", ROOT]);
  await expectAccessible(page, "the invitations");
  await person.button("Withdraw").click();
  await person.sees("The invitation has been withdrawn.");
  await guest.open(link);
  await guest.sees("been withdrawn");
});

test("a webhook is tested, its failure shown, and retried", async ({ person, page, latchkey }) => {
  await person.link("Webhooks").click();
  await expectAccessible(page, "no webhooks");
  const receiver = await new Receiver().start();
  const shows = (text: string): Promise<void> =>
    expect(async () => {
      await person.link("Refresh").click();
      await expect(page.locator("tbody")).toContainText(text, { timeout: 500 });
    }).toPass();
  try {
    receiver.status = 503;
    await latchkey.restart(receiver.settings("crm", ["USER_DELETED"]));
    await page.reload();
    await expectAccessible(page, "the webhooks");
    await person.link("crm").click();
    await person.button("Send a test").click();
    await shows("it answered 503 Service Unavailable");

    // A day later, the next attempt is the last.
    await latchkey.stop();
    await latchkey.sql("UPDATE outbox SET attempts = 35, next_try_at = 0 WHERE channel <> 'mail'");
    await latchkey.start();
    await shows("Given up");
    await expectAccessible(page, "the deliveries");
    receiver.status = 204;
    await person.button("Retry").click();
    await shows("Delivered");
    expect(new Set(receiver.messages.map(({ id, type }) => `${type}${id}`))).toEqual(new Set([await page.locator("[data-name=Event]").textContent()]));
  } finally {
    receiver.stop();
  }
});
