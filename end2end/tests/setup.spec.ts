import { readdirSync } from "node:fs";
import { join } from "node:path";
import { SecurityKey } from "../support/authenticators.ts";
import { EMAIL, expect, PASSWORD, test, withAndWithoutScript } from "../support/fixtures.ts";
import { expectAccessible } from "../support/inspect.ts";
import { Person } from "../support/person.ts";
import { freePort } from "../support/system.ts";

async function makeAdmin(person: Person, press = "click" as "click" | "dblclick"): Promise<void> {
  await person.page.goto(person.latchkey.setupLink!);
  await person.fill({ email: EMAIL, name: "Ada", password: PASSWORD, confirmPassword: PASSWORD });
  await person.button("Create admin account")[press]();
  await person.sees("An admin can open every account");
  await person.hydrated();
}

withAndWithoutScript(() => {
  test("the printed link makes the first admin, with an authenticator, and is never offered again", async ({ install, page, javaScriptEnabled }) => {
    const latchkey = await install().start();
    const [person, link] = [new Person(page, latchkey, javaScriptEnabled), latchkey.setupLink!];
    await makeAdmin(person, "dblclick");
    await person.setUpAuthenticator();
    await person.link("I HAVE SAVED THEM").click();
    await person.isAt("/admin");
    await person.sees("Before You Go Live");
    expect((await latchkey.login()).body.code).toBe("second_factor_required");
    expect([(await latchkey.restart()).setupLink, (await fetch(link)).status]).toEqual([undefined, 404]);
  });
});

test("the first admin can take a passkey, and the link is in a JSON log at any level", async ({ install, page }) => {
  const person = new Person(page, await install({ settings: "log = { format = 'json', level = 'error' }" }).start());
  await SecurityKey.plugInto(page);
  await makeAdmin(person);
  await person.send("add_passkey");
  await person.link("I HAVE SAVED THEM").click();
  await person.isAt("/admin");
  expect(await person.latchkey.sql("SELECT kind FROM factors")).toBe("passkey");
});

test("the checklist is worked through in the browser", async ({ install, page, smtp }) => {
  const port = await freePort();
  const latchkey = await install({ settings: `mail.smtp_url = "smtp://127.0.0.1:${port}"` }).start();
  const person = new Person(page, latchkey);
  await page.goto(latchkey.setupLink!);
  await person.button("Create admin account").click();
  await expect(person.field("email")).toHaveAttribute("aria-invalid", "true");
  await expectAccessible(page, "set-up, refused");
  await makeAdmin(person);
  await expectAccessible(page, "the offer of a second factor");
  await person.link("Skip for now").click();
  await person.sees("0 of 5 done");
  await expect(page.locator("[data-check=smtp]")).toContainText(/Failure.*Nothing listens there/);
  await expectAccessible(page, "the checklist");

  await person.button("Send me a test mail").click();
  await expect(person.alert).toContainText("Nothing listens there");
  await smtp.start(port);
  await person.button("Send me a test mail").click();
  await person.sees("1 of 5 done");
  expect(smtp.received).toMatchObject([{ to: EMAIL }]);
  await person.button("Check again").click();
  await expect(page.locator("[data-check=smtp]")).toContainText("OK");

  await person.button("Back up now").click();
  await person.sees("The backup has been written.");
  expect(readdirSync(join(latchkey.folder, "data/backups"))).not.toEqual([]);
  await person.button("I have saved the key").click();
  await person.button("Keep it open to anyone").click();
  await person.sees("3 of 5 done");
  await person.link("Add app").click();
  await expect(person.heading).toHaveText("Apps");
  await latchkey.cli(["app", "add", "wiki", "--url", "https://wiki.example.org", "--role", "*"]);
  await person.link("Overview").click();
  await person.sees("4 of 5 done");
});
