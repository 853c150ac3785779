import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Browser, Page } from "@playwright/test";
import { type Container, Host, type Image, loadImage, succeed } from "./container.ts";
import { EMAIL, expect, PASSWORD } from "./fixtures.ts";
import { BINARY } from "./latchkey.ts";
import { test as base } from "./proxy-fixtures.ts";

/** Where `scripts/image --link-only` puts it. */
export const STATIC_BINARY = `${BINARY}-static`;

export const inCheckout = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

interface Fixtures {
  host: Host;
  /** A new browser, at the address `from`, for which every name and port leads to `address` on `host`. */
  browse: (address: string, from?: string) => Promise<Page>;
}

export const test = base.extend<Fixtures, { image: Image }>({
  image: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from the pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), "latchkey-image-"));
      try {
        const archive = join(folder, "image.tar");
        await succeed([inCheckout("scripts/image"), "--binary", STATIC_BINARY, "--output", archive]);
        await use(await loadImage(archive, folder));
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
    { scope: "worker" },
  ],

  // eslint-disable-next-line no-empty-pattern -- as above
  host: async ({}, use) => {
    const host = new Host();
    await host.ready;
    await use(host);
    await host.dispose();
    for (const { output } of host.containers) expect(output).not.toContain("panicked");
  },

  browse: async ({ host, playwright, launchOptions }, use) => {
    const browsers: Browser[] = [];
    await use(async (address, from) => {
      const args = [...(launchOptions.args ?? []), `--host-resolver-rules=MAP * 127.0.0.1:${await host.publish(address, from)}`];
      const browser = await playwright.chromium.launch({ ...launchOptions, args });
      browsers.push(browser);
      return browser.newPage({ ignoreHTTPSErrors: true });
    });
    await Promise.all(browsers.map((browser) => browser.close()));
  },
});

/** Opens the link in the container's log, and makes `EMAIL` the first admin. */
export async function setUp(page: Page, container: Container, publicUrl: string): Promise<void> {
  await expect.poll(() => container.output).toContain(`${publicUrl}/setup?token=`);
  await page.goto(`${publicUrl}${/\/setup\?token=[\w-]+/.exec(container.output)?.[0]}`);
  for (const [name, value] of Object.entries({ email: EMAIL, name: "Ada", password: PASSWORD, confirmPassword: PASSWORD })) {
    await page.locator(`input[name=${name}]`).fill(value);
  }
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "Skip for now" }).click();
  await expect(page).toHaveURL(`${publicUrl}/admin`);
}

/** On the login page that is open. It waits for the wasm, which the image must therefore serve. */
export async function logIn(page: Page, email = EMAIL): Promise<void> {
  await expect(page.locator("html")).toHaveAttribute("data-hydrated");
  await page.getByText("Password", { exact: true }).click();
  const form = page.locator("[data-form=login]");
  await form.locator("input[name=email]").fill(email);
  await form.locator("input[name=password]").fill(PASSWORD);
  await page.keyboard.press("Enter");
}

/** Runs a command in the container that must succeed, and returns what it printed. */
export async function cli(container: Container, args: string[], input = ""): Promise<string> {
  const { code, stdout, stderr } = await container.exec(["latchkey", ...args], input);
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}
