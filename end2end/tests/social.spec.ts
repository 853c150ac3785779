import { EMAIL, expect, onBothDatabases, withAndWithoutScript } from "../support/fixtures.ts";
import { expectAccessible } from "../support/inspect.ts";
import { test, visitProvider } from "../support/provider-fixtures.ts";
import { Site } from "../support/provider.ts";

withAndWithoutScript(() => {
  test("a first visit makes an account, and the subject, not the address, finds it again", async ({ person, provider, latchkey }) => {
    await visitProvider(person, "Approve", "/login?next=%2Fdashboard%3Fa%3D%252F");
    await person.isAt("/dashboard?a=%2F");
    await person.sees("Hello, Grace");
    await person.logOut();
    provider.visitor.email = EMAIL;
    await visitProvider(person);
    await person.sees("grace@example.com");
    expect(await latchkey.sql("SELECT issuer || ' ' || subject FROM identities")).toBe(`${provider.url} grace-1`);
  });
});

onBothDatabases(() => {
  test("a matching address takes over nothing; the owner links and unlinks", async ({ person, provider, latchkey }) => {
    provider.visitor.email = EMAIL.toUpperCase();
    await visitProvider(person);
    await person.sees("An account with this email address exists already.");
    expect(await latchkey.sql("SELECT COUNT(*) FROM sessions")).toBe("0");

    await person.logIn();
    await visitProvider(person, "Approve", "/profile");
    await person.sees("The account has been linked.");
    expect((await latchkey.mail(/How You Log In/)).text).toContain("Corp");
    await person.logOut();
    await visitProvider(person);
    await person.sees("Hello, Ada");

    await latchkey.addUser("eve@example.com");
    const eve = await person.elsewhere();
    await eve.logIn("eve@example.com");
    await visitProvider(eve, "Approve", "/profile");
    await eve.sees("This Corp account is linked already");

    await person.open("/profile");
    await person.send("unlink");
    await person.sees("Not linked");
  });

  test("a second factor, a forced reset and disabling all apply", async ({ person, latchkey }) => {
    await visitProvider(person);
    await person.open("/profile");
    const [app] = await person.setUpAuthenticator();
    await latchkey.cli(["user", "force-reset", "grace@example.com"]);
    const stranger = await person.elsewhere();
    await visitProvider(stranger);
    await stranger.isAt("/login/second-factor");
    expect(await latchkey.sql("SELECT COUNT(*) FROM sessions")).toBe("1");
    await stranger.send("second_factor", { code: app.code() });
    await stranger.sees("An administrator has asked you to change your password.");
    expect((await latchkey.list("audit", "--event", "LOGIN_SUCCESS")).map(({ detail }) => detail)).toEqual(["provider:corp", "provider:corp"]);

    await latchkey.cli(["user", "disable", "grace@example.com"]);
    await visitProvider(person);
    await person.sees("This account is inactive.");
  });
});

test("an unconfirmed address or closed registration makes no account", async ({ person, provider, latchkey }) => {
  provider.visitor.email_verified = false;
  await visitProvider(person);
  await person.sees("Corp has not confirmed your email address.");
  provider.visitor.email_verified = true;
  await latchkey.restart(`registration.open = false\n${provider.settings}`);
  await visitProvider(person);
  await person.sees("sign-up is closed");
  expect(await latchkey.list("user", "list")).toHaveLength(1);
});

test("a provider's address never becomes another mailbox's account", async ({ person, provider, latchkey }) => {
  for (const email of ["o\ufb03ce@example.com", "\u212aate@example.com", "\uff4fffice@example.com", "\u2028office@example.com"]) {
    provider.visitor.email = email;
    await visitProvider(person);
    await person.sees("holds a character that could pass for another");
  }
  expect(await latchkey.list("user", "list")).toHaveLength(1);
});

test("the last credential cannot be unlinked", async ({ person, page, provider, latchkey }) => {
  await latchkey.restart(`login.methods = ['password']\n${provider.settings}`);
  await visitProvider(person);
  await person.open("/profile");
  await person.send("unlink");
  await person.sees("This is your only way to log in.");
  await expectAccessible(page, "profile with a linked account");
  await person.send("change_password", { newPassword: "a first password", confirmPassword: "a first password" });
  await person.send("unlink");
  await person.sees("The account has been unlinked.");
});

test("a provider that says no or is down is named, and the other ways still work", async ({ person, page, provider }) => {
  await visitProvider(person, "Decline", "/login?next=/support");
  await person.sees("Corp did not approve the login.");
  await person.link("Back to login").click();
  await person.isAt("/login?next=%2Fsupport");
  await person.sees("Continue with Corp");
  await expectAccessible(page, "login with a provider");
  provider.stop();
  await person.link("Continue with Corp").click();
  await person.sees("Logging in with Corp is not working right now.");
  await person.logIn();
  await person.sees("Hello, Ada");
});

test("a provider that hangs takes nothing from the others", async ({ latchkey, provider }) => {
  const hanging = await new Site().listen(() => new Promise(() => {}));
  await latchkey.restart(`throttle.per_ip = 'off'\n${provider.settings}\n[providers.slow]\nissuer = '${hanging.url}'\nclient_id = 'a'\nclient_secret = 'b'`);
  const visit = async (name: string) => (await fetch(`${latchkey.url}/login/with/${name}`, { redirect: "manual" })).status;
  const waiting = Array.from({ length: 80 }, () => visit("slow"));
  // The first answer is that of a call that found no room.
  expect(await Promise.race(waiting)).toBe(503);
  expect(await visit("corp")).toBe(303);
  hanging.stop();
  await Promise.all(waiting);
});

test("the way back serves once, in the browser that set out, and no other site can start a link", async ({ person, page, latchkey }) => {
  await person.open("/login");
  await person.link("Continue with Corp").click();
  await person.button("Approve").waitFor();
  const resume = await page.request.post(page.url(), { form: { yes: "" }, maxRedirects: 0 });
  const callback = (await page.request.get(resume.headers().location, { maxRedirects: 0 })).headers().location;

  const victim = await person.elsewhere();
  await victim.page.request.get(`${latchkey.url}/login/with/corp`, { maxRedirects: 0 });
  await victim.open(callback);
  await victim.sees("has expired, or began in another browser");
  await person.open(callback);
  await person.sees("Hello, Grace");
  // As Back would.
  await person.open(callback);
  await person.isAt("/dashboard");
  await person.logOut();
  await person.open(callback);
  await person.sees("has expired, or began in another browser");

  await victim.logIn();
  await victim.open("/login/with/corp?link=guess");
  await victim.sees("This request came from another site");
});
