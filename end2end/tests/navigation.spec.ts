import type { Page } from "@playwright/test";
import { EMAIL, expect, test } from "../support/fixtures.ts";

/** Marks the document, and returns a check that no full page load has replaced it since. */
async function markDocument(page: Page): Promise<() => Promise<void>> {
  await page.locator("html").evaluate((root) => root.setAttribute("data-marked", ""));
  return () => expect(page.locator("html")).toHaveAttribute("data-marked");
}

test("a page stays usable until the next one's data arrives, and Back meanwhile returns to it", async ({ person, page }) => {
  await person.open("/login?method=password");
  const sameDocument = await markDocument(page);
  const release = await person.delay("**/api/ui/screen");
  await person.link("Don't have an account? Sign up").click();
  await person.isAt("/signup");
  await person.fill({ email: EMAIL }, "login");
  await expect(person.heading).toHaveText("Log In to Your Account");
  await page.goBack();
  release();
  await expect(person.field("email", "login")).toHaveValue("");
  await person.tryPassword();
  await person.isAt("/dashboard");
  await sameDocument();
});

test("a redirect replaces only the address that led to it", async ({ person, page, context }) => {
  await person.logIn();
  await person.open("/support");
  const sameDocument = await markDocument(page);
  await context.clearCookies();
  await page.getByRole("link", { name: "Profile" }).click();
  await person.isAt("/login?next=%2Fprofile");
  await expect(person.heading).toHaveText("Log In to Your Account");
  await page.goBack();
  await person.isAt("/support");
  await expect(person.link("Back to login")).toBeVisible();
  await sameDocument();
});

test("an address that is no route can be left, returned to, and used while it is being left", async ({ person, page }) => {
  await person.logIn();
  await person.open("/nowhere");
  const sameDocument = await markDocument(page);
  await page.getByRole("link", { name: "Profile" }).click();
  await person.sees("Active Sessions");
  await page.goBack();
  await expect(person.heading).toHaveText("Page Not Found");
  const release = await person.delay("**/api/ui/screen");
  await page.getByRole("link", { name: "Profile" }).click();
  await person.button("Log out").click();
  await person.isAt("/login");
  release();
  await person.sees("You have been logged out.");
  await sameDocument();
});

test("Back to an address that is no route leaves the page on show until the answer", async ({ person, page }) => {
  await person.logIn();
  await person.open("/nowhere");
  await page.getByRole("link", { name: "Profile" }).click();
  await person.sees("Active Sessions");
  const release = await person.delay("**/api/ui/screen");
  const asked = page.waitForRequest("**/api/ui/screen");
  await page.goBack();
  await asked;
  await person.sees("Active Sessions");
  release();
  await expect(person.heading).toHaveText("Page Not Found");
});

test("a login tab that is chosen while the next page loads leaves that page's address alone", async ({ person, page }) => {
  await person.open("/login?method=magic_link");
  const release = await person.delay("**/api/ui/screen");
  await person.link("Don't have an account? Sign up").click();
  await person.isAt("/signup");
  await page.locator("#tab-password").click();
  await expect(page.locator("#tab-password")).toHaveAttribute("aria-selected", "true");
  release();
  await expect(person.field("email", "register")).toBeVisible();
  await person.isAt("/signup");
});

test("a page whose path a proxy rewrote is hydrated", async ({ person, page, latchkey }) => {
  await page.route("**/signin?*", async (route) => route.fulfill({ response: await route.fetch({ url: `${latchkey.url}/login?method=password` }) }));
  await person.open("/signin?method=password");
  await expect(page.locator("#tab-password")).toHaveAttribute("role", "tab");
  await person.tryPassword();
  await person.isAt("/dashboard");
});
