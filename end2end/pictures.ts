// Takes the manual's screenshots from the real binary.
import { mkdirSync } from "node:fs";
import { chromium, type BrowserContextOptions } from "@playwright/test";
import config from "./playwright.config.ts";
import { EMAIL, Latchkey, WRONG } from "./support/latchkey.ts";
import { Person } from "./support/person.ts";

const FOLDER = "../docs/images";
const browser = await chromium.launch(config.use?.launchOptions);
mkdirSync(FOLDER, { recursive: true });

async function picture(settings: string, options: BrowserContextOptions, pose: (person: Person) => Promise<unknown>, name?: string): Promise<Buffer> {
  const latchkey = await new Latchkey({ settings }).start();
  try {
    await latchkey.addUser(EMAIL, "--role", "admin");
    const person = new Person(await browser.newPage(options), latchkey);
    await pose(person);
    return await person.page.screenshot({ path: name && `${FOLDER}/${name}.png`, animations: "disabled" });
  } finally {
    await latchkey.dispose();
  }
}

async function sideBySide(pictures: Buffer[], width: number, name: string): Promise<void> {
  const page = await browser.newPage({ viewport: { width, height: 762 } });
  const frames = pictures.map((png) => `<img style="border: 1px solid #999; border-radius: 14px" src="data:image/png;base64,${png.toString("base64")}">`);
  await page.setContent(`<body style="margin: 0; display: flex; gap: 24px">${frames.join("")}`);
  await page.screenshot({ path: `${FOLDER}/${name}.png`, omitBackground: true });
}

for (const preset of ["strict", "cms", "managed", "magic-link", "classic"]) {
  const fail = (person: Person): Promise<void> => person.open("/login?method=password").then(() => person.tryPassword(EMAIL, WRONG));
  await picture(`preset = '${preset}'`, { viewport: { width: 375, height: 880 } }, fail, `preset-${preset}`);
}

await picture("", { viewport: { width: 1200, height: 640 } }, async ({ latchkey, page }) => {
  await latchkey.cli(["user", "import", "-"], "email,name,roles,disabled\nbuild@example.com,Build Server,member,\nguest@example.com,Guest,,true\n");
  await new Person(page, latchkey).logIn();
  await page.goto(`${latchkey.url}/admin/users`);
}, "admin");

const desktop = await picture("", { viewport: { width: 1000, height: 760 } }, (person) => person.open("/login"));
const phone = await picture("", { viewport: { width: 375, height: 760 }, colorScheme: "dark" }, async (person) => {
  await person.logIn();
  await person.open("/profile");
  await person.setUpAuthenticator();
  await person.page.context().clearCookies();
  await person.logIn();
  await person.sees("Use a recovery code");
});
await sideBySide([desktop, phone], 1403, "login");

const inLanguage = (locale: string): Promise<Buffer> => picture("", { viewport: { width: 375, height: 760 }, locale }, (person) => person.open("/login"));
await sideBySide([await inLanguage("de"), await inLanguage("ar")], 778, "languages");
await browser.close();
