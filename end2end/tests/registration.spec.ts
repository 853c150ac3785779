import { EMAIL, expect, PASSWORD, test, withAndWithoutScript } from "../support/fixtures.ts";
import { expectAccessible } from "../support/inspect.ts";
import type { Latchkey } from "../support/latchkey.ts";
import type { Person } from "../support/person.ts";
import { test as providerTest, visitProvider } from "../support/provider-fixtures.ts";

const GRACE = "grace@example.com";
const WAITING = "Your account is waiting for an administrator's approval.";
const DEAD = "This invitation has expired, been used up or been withdrawn.";

/** Every account but the one that each test starts with. */
const newcomers = async (latchkey: Latchkey) => (await latchkey.list("user", "list")).filter(({ email }) => email !== EMAIL);

const invite = async (latchkey: Latchkey, ...flags: string[]) => (await latchkey.cli(["invitation", "add", ...flags])).trim();

const signUp = (person: Person, email: string) => person.send("register", { email, password: PASSWORD, confirmPassword: PASSWORD });

async function confirm(person: Person, email: string): Promise<void> {
  const { to, link } = await person.latchkey.mail(/Verify/);
  expect(to).toBe(email);
  await person.open(link);
  await person.button("VERIFY MY EMAIL").click();
}

async function expectNoSession(person: Person): Promise<void> {
  await person.open("/dashboard");
  await person.isAt("/login?next=%2Fdashboard");
  expect(await person.latchkey.sql("SELECT COUNT(*) FROM sessions")).toBe("0");
}

/** axe needs script. */
async function inspect(person: Person, state: string): Promise<void> {
  if (person.hasScript) await expectAccessible(person.page, state);
}

test.describe("through a provider", () => {
  providerTest("a foreign domain makes no account, and a listed one gets the starting roles", async ({ person, provider, latchkey }) => {
    await latchkey.restart(`registration.domains = ["example.com"]\nregistration.roles = ["member"]\n${provider.settings}`);
    provider.visitor.email = "grace@mail.example.com";
    await visitProvider(person);
    await person.sees("grace@mail.example.com cannot be used here. Use an address at example.com.");
    await inspect(person, "a provider's foreign domain");
    expect(await newcomers(latchkey)).toEqual([]);
    await expectNoSession(person);

    provider.visitor.email = GRACE;
    await visitProvider(person);
    await person.sees("Hello, Grace");
    expect(await newcomers(latchkey)).toMatchObject([{ email: GRACE, roles: ["member"] }]);
  });

  providerTest("with approval, a newcomer waits without a session until approved", async ({ person, provider, latchkey }) => {
    await latchkey.cli(["user", "set-roles", EMAIL, "admin"]);
    await latchkey.restart(`registration.approval = true\n${provider.settings}`);
    await visitProvider(person);
    await person.sees(WAITING);
    await inspect(person, "waiting after a provider");
    expect(await latchkey.mail(/Needs Approval/)).toMatchObject({ to: EMAIL, text: expect.stringContaining(GRACE) });
    // This time the identity is known.
    await visitProvider(person);
    await person.sees(WAITING);
    await expectNoSession(person);

    await latchkey.cli(["user", "approve", GRACE]);
    const { to, link } = await latchkey.mail(/Is Approved/);
    expect(to).toBe(GRACE);
    await visitProvider(person, "Approve", link);
    await person.sees("Hello, Grace");
  });

  providerTest("an invitation opened first lets one person in where sign-up is closed", async ({ person, provider, latchkey }) => {
    await latchkey.restart(`registration = { open = false, approval = true, roles = ["member"] }\n${provider.settings}`);
    await visitProvider(person);
    await person.sees("sign-up is closed");

    const [link, second] = [await invite(latchkey, "--role", "editor"), await person.elsewhere()];
    for (const one of [person, second]) await one.page.goto(link);
    await expect(person.link("Sign up with your email")).toHaveAttribute("href", "/signup");
    await inspect(person, "an invitation where there is a provider");
    await person.link("Continue with Corp").click();
    await person.button("Approve").click();
    await person.sees("Hello, Grace");
    expect(await latchkey.list("invitation", "list")).toMatchObject([{ used: 1, uses: 1 }]);

    provider.visitor = { sub: "alan-1", email: "alan@example.com", email_verified: true };
    await visitProvider(second);
    await second.sees("sign-up is closed");
    expect(await newcomers(latchkey)).toMatchObject([{ email: GRACE, roles: ["member", "editor"] }]);
  });
});

withAndWithoutScript(() => {
  test.describe("where sign-up is closed", () => {
    test.use({ settings: 'registration = { open = false, approval = true, roles = ["member"] }' });

    test("an invitation leads through the form, a corrected address and the mail to an account with its roles", async ({ person, latchkey }) => {
      await person.open("/signup");
      await person.sees("Sign-up is closed.");
      const link = await invite(latchkey, "--role", "editor");
      await person.open(link);
      await person.isAt("/signup");
      await person.sees("You have been invited.");
      await inspect(person, "an invitation");
      await signUp(person, "garce@example.com");
      await latchkey.mail(/Verify/);
      await person.link("Use different email").click();
      await person.isAt("/signup");
      await person.hydrated();
      await signUp(person, GRACE);
      await person.sees(GRACE);
      expect(await latchkey.list("invitation", "list")).toMatchObject([{ used: 0 }]);

      await confirm(person, GRACE);
      await person.sees("Your email is verified. You can log in now.");
      await person.tryPassword(GRACE);
      await person.isAt("/dashboard");
      expect(await newcomers(latchkey)).toMatchObject([{ email: GRACE, roles: ["member", "editor"] }]);

      const late = await person.elsewhere();
      await late.open(link);
      await late.sees(DEAD);
    });

    test("a withdrawn invitation says so, as does the sign-up that it began", async ({ person, latchkey }) => {
      const link = await invite(latchkey, "--role", "editor", "--uses", "20", "--note", "Autumn course");
      await person.open(link);
      await signUp(person, GRACE);
      const listed = await latchkey.cli(["invitation", "list"]);
      expect(listed).toMatch(/^\S+ used 0 of 20, expires \S+ +editor +Autumn course\n$/);
      const [id] = listed.split(" ");
      await latchkey.cli(["invitation", "delete", id]);
      expect(await latchkey.list("invitation", "list")).toEqual([]);
      expect(await latchkey.attempt(["invitation", "delete", id])).toMatchObject({ code: 1, stderr: expect.stringContaining("no invitation with that id") });

      await person.open((await latchkey.mail(/Verify/)).link);
      await person.sees(DEAD);
      expect(await newcomers(latchkey)).toEqual([]);
      for (const dead of [link.slice(0, -5), link]) {
        await person.open(dead);
        await person.sees(DEAD);
        await expect(person.field("email")).toHaveCount(0);
      }
      await inspect(person, "a dead invitation");
      await person.open("/signup");
      await person.sees("Sign-up is closed.");
    });
  });

  test("a foreign domain is refused at the email field", async ({ person, latchkey }) => {
    await latchkey.restart('registration.domains = ["example.com"]');
    await person.open("/signup");
    await person.fill({ name: "Grace" });
    await signUp(person, "grace@example.org");
    await expect(person.field("email")).toHaveAccessibleDescription(/grace@example\.org cannot be used here\./);
    await expect(person.field("email")).toHaveAttribute("aria-invalid", "true");
    await expect(person.field("email")).toBeFocused();
    await expect(person.field("email")).toHaveValue("grace@example.org");
    await expect(person.field("name")).toHaveValue("Grace");
    await inspect(person, "a foreign domain");

    await signUp(person, GRACE);
    await confirm(person, GRACE);
    await person.sees("Your email is verified. You can log in now.");
  });

  test("with approval, a confirmed sign-up is told to wait, and a declined one is gone", async ({ person, latchkey }) => {
    await latchkey.restart("registration.approval = true");
    await person.open("/signup");
    await signUp(person, GRACE);
    await confirm(person, GRACE);
    await expect(person.heading).toHaveText("Waiting for Approval");
    await inspect(person, "waiting after the mail");
    await person.open("/login?method=password");
    await person.tryPassword(GRACE);
    await expect(person.alert).toContainText(WAITING);
    await inspect(person, "waiting after the password");
    await expectNoSession(person);
    expect(await newcomers(latchkey)).toMatchObject([{ email: GRACE, approvalPending: true }]);

    expect(await latchkey.attempt(["user", "decline", EMAIL])).toMatchObject({ code: 1, stderr: expect.stringContaining("not waiting for approval") });
    await latchkey.cli(["user", "decline", GRACE]);
    expect((await latchkey.mail(/Was Declined/)).to).toBe(GRACE);
    expect(await latchkey.list("user", "list")).toMatchObject([{ email: EMAIL }]);
    await person.open("/login?method=password");
    await person.tryPassword(GRACE);
    await expect(person.alert).toContainText("Email or password is incorrect.");
  });
});
