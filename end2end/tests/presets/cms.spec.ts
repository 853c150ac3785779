import { lockedBySomeoneElse } from "../../support/faults.ts";
import { EMAIL, expect, PASSWORD, test, WRONG } from "../../support/fixtures.ts";

test.use({ settings: "preset = 'cms'" });

for (const who of ["ADA", "Ada@Example.COM"]) {
  test(`${who} logs in to a personal homepage, with no error`, async ({ person }) => {
    await person.logIn(who);
    await expect(person.heading).toHaveText("Your Homepage");
    await person.sees("Hello, Ada");
    await expect(person.alert).toHaveCount(0);
  });
}

test("a missing username or password is asked for", async ({ person, latchkey }) => {
  await person.open("/login");
  for (const [email, password] of [["", PASSWORD], [EMAIL, ""]]) {
    await person.fill({ email, password });
    await person.button("Log in").click();
    await expect(person.alert).toContainText("Please complete the required fields.");
    expect((await latchkey.login(email, password)).body.message).toBe(await person.alert.innerText());
  }
  await person.isAt("/login");
  expect(await latchkey.sql("SELECT COUNT(*) FROM sessions")).toBe("0");
});

test("wrong credentials count down, and the fifth makes the account inactive", async ({ person }) => {
  await person.open("/login");
  await person.tryPassword("nobody", PASSWORD);
  await expect(person.alert).toHaveText("Invalid credentials. 4 attempts remaining.");
  for (const left of ["4 attempts", "3 attempts", "2 attempts", "1 attempt"]) {
    await person.tryPassword(EMAIL, WRONG);
    await expect(person.alert).toHaveText(`Invalid credentials. ${left} remaining.`);
  }
  await person.tryPassword(EMAIL, WRONG);
  await person.tryPassword();
  await expect(person.alert).toContainText(/This account is inactive.*15 minutes/);
});

test("a disabled account is called inactive", async ({ person, latchkey }) => {
  await latchkey.cli(["user", "disable", EMAIL]);
  await person.open("/login");
  await person.tryPassword();
  await expect(person.alert).toContainText("This account is inactive");
  await person.isAt("/login");
});

test("while the database is unavailable there is a temporary system issue", async ({ person, latchkey }) => {
  await person.open("/login");
  const outage = lockedBySomeoneElse(latchkey.database);
  await outage.begin();
  await person.tryPassword();
  await expect(person.alert).toContainText("temporary system issue");
  await outage.end();
  expect(await latchkey.sql("SELECT COUNT(*) FROM sessions")).toBe("0");
  await person.tryPassword();
  await person.isAt("/dashboard");
});

test("after a critical error authentication cannot be completed", async ({ person, latchkey, context }) => {
  await latchkey.sql("DROP TABLE audit");
  await person.open("/login");
  await person.tryPassword();
  await expect(person.alert).toContainText("Authentication cannot be completed");
  await person.isAt("/login");
  expect([await latchkey.sql("SELECT COUNT(*) FROM sessions"), await context.cookies()]).toEqual(["0", []]);
});

test("a proxy's own 503 page, or a server that has stopped, is a temporary system issue too", async ({ person, page, latchkey }) => {
  await person.open("/login");
  await page.route("**/api/ui/login", (route) => route.fulfill({ status: 503, contentType: "text/html", body: "<h1>Service Unavailable</h1>" }), { times: 1 });
  await person.tryPassword();
  await expect(person.alert).toContainText("temporary system issue");
  await latchkey.stop();
  await Promise.all([page.waitForEvent("requestfailed"), person.button("Log in").click()]);
  await expect(person.alert).toContainText("temporary system issue");
});
