// The main journey in a stock Firefox. Playwright drives only its own patched build, so this goes
// by Puppeteer, over WebDriver BiDi.
import { launch, type Page } from "puppeteer-core";
import { expect, NEW_PASSWORD, PASSWORD, test as base, WRONG } from "../support/fixtures.ts";
import { wordsIn } from "../support/fluent.ts";
import type { Latchkey } from "../support/latchkey.ts";
import { findProgram } from "../support/system.ts";

class Visitor {
  constructor(
    readonly page: Page,
    readonly latchkey: Latchkey,
  ) {}

  async open(address: string) {
    await this.page.goto(new URL(address, this.latchkey.url).href);
    await this.page.waitForSelector("html[data-hydrated]");
  }

  /** A page that is being replaced cannot be read, and so is read again. */
  sees(text: string) {
    return expect(async () => expect(await this.page.evaluate(() => document.body.innerText)).toContain(text)).toPass({ timeout: 30_000 });
  }

  async send(form: string, values: Record<string, string> = {}) {
    for (const [name, value] of Object.entries(values)) {
      const field = (await this.page.waitForSelector(`[data-form=${form}] input[name=${name}]`))!;
      await field.evaluate((input) => input.select());
      await field.type(value);
    }
    await this.page.locator(`[data-form=${form}] > form > button[type=submit]`).click();
  }
}

const test = base.extend<{ visitor: Visitor }>({
  visitor: async ({ latchkey }, use) => {
    const executablePath = process.env.E2E_FIREFOX ?? findProgram(["firefox-esr", "firefox"]);
    const firefox = await launch({ browser: "firefox", executablePath, timeout: 90_000 });
    try {
      const [page, problems] = [await firefox.newPage(), [] as string[]];
      page.on("pageerror", (error) => problems.push(String(error)));
      await use(new Visitor(page, latchkey));
      expect(problems).toEqual([]);
    } finally {
      await firefox.close();
    }
  },
});

test("in Firefox: sign up, log in each way, recover, change the language, and log out", async ({ visitor, latchkey }) => {
  test.slow();
  const [email, { page }] = ["new@example.com", visitor];
  const logOut = async () => {
    await visitor.send("logout");
    await visitor.sees("You have been logged out.");
  };
  await visitor.open("/signup");
  expect(await page.evaluate(() => navigator.userAgent)).toContain("Firefox");
  await visitor.send("register", { email, name: "Nu", password: PASSWORD, confirmPassword: PASSWORD });
  await visitor.sees("Check Your Email!");
  await visitor.open((await latchkey.mail(/Verify/)).link);
  await visitor.send("verify_email");
  await visitor.sees("Your email is verified");

  await visitor.send("login", { password: WRONG });
  await visitor.sees("4 attempts remaining.");
  await visitor.send("login", { password: PASSWORD });
  await visitor.sees("Hello, Nu");
  await logOut();

  await visitor.send("send_magic_link", { email });
  await visitor.sees("Check Your Email!");
  await visitor.send("use_magic_code", { code: (await latchkey.mail(/Login Link/)).code });
  await visitor.sees("Hello, Nu");
  await logOut();

  await visitor.open("/forgot-password");
  await visitor.send("forgot_password", { email });
  await visitor.sees("Choose a New Password");
  await visitor.send("reset_password", { code: (await latchkey.mail(/Reset/)).code, newPassword: NEW_PASSWORD, confirmPassword: NEW_PASSWORD });
  await visitor.sees("Your password has been reset.");
  await visitor.send("login", { password: NEW_PASSWORD });
  await visitor.sees("Hello, Nu");

  await page.locator(".languages summary").click();
  await Promise.all([page.waitForNavigation(), page.locator(".languages [value=ar]").click()]);
  await page.waitForSelector("html[data-hydrated][dir=rtl]");
  await visitor.send("logout");
  await visitor.sees(wordsIn("ar")("notice_logged_out"));
});
