import { test as base } from "./fixtures.ts";
import type { Person } from "./person.ts";
import { Provider } from "./provider.ts";

/** `latchkey` offers the provider Corp. */
export const test = base.extend<{ provider: Provider }>({
  provider: [
    async ({ latchkey }, use) => {
      const provider = await new Provider().start(latchkey.url);
      await latchkey.restart(`${latchkey.options.settings}\n${provider.settings}`);
      await use(provider);
      provider.stop();
    },
    { auto: true },
  ],
});

export async function visitProvider(person: Person, button = "Approve", from = "/login"): Promise<void> {
  await person.open(from);
  await person.link(from === "/profile" ? "Link" : "Continue with Corp").click();
  await person.button(button).click();
  await person.page.waitForURL((url) => url.hostname === "localhost");
  // That page has no script.
  if (!person.page.url().includes("/signup/waiting")) await person.hydrated();
}
