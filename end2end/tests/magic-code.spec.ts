import { EMAIL, expect, test, withAndWithoutScript } from "../support/fixtures.ts";

withAndWithoutScript(() => {
  test("a code that is pasted with spaces logs in, at the page first asked for", async ({ person, latchkey }) => {
    await person.open("/profile");
    await person.send("send_magic_link", { email: EMAIL });
    const { code, link } = await latchkey.mail(/Login Link/);
    await expect(person.field("code")).toHaveAttribute("autocomplete", "one-time-code");
    await expect(person.field("code")).toHaveAttribute("inputmode", "numeric");

    await person.send("use_magic_code", { code: code.slice(1) });
    await expect(person.field("code")).toHaveAccessibleDescription(/not correct/);
    await expect(person.field("code")).toBeFocused();
    await person.send("use_magic_code", { code: ` ${code.slice(0, 4)} ${code.slice(4)} ` });
    await person.isAt("/profile");
    await person.sees("Welcome back!");
    await person.open(link);
    await person.sees("This link has already been used.");
  });

  test("the field can be found again after a reload, and in no other browser", async ({ person, latchkey }) => {
    await person.open("/login");
    await person.send("send_magic_link", { email: EMAIL });
    const { code } = await latchkey.mail(/Login Link/);

    const other = await person.elsewhere();
    await other.open("/login");
    await other.send("send_magic_link", { email: "other@example.com" });
    await other.send("use_magic_code", { code });
    await other.sees("That code is not correct");

    await person.open("/login");
    await person.link("Enter the code that we emailed you").click();
    await person.sees(`We've sent a login link to ${EMAIL}.`);
    await person.send("use_magic_code", { code });
    await person.isAt("/dashboard");
  });
});
