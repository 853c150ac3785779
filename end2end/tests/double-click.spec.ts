import { once } from "node:events";
import { createServer, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { EMAIL, expect, test as base, WRONG } from "../support/fixtures.ts";
import type { Person } from "../support/person.ts";
import { freePort } from "../support/system.ts";

const test = base.extend<{ slowSite: string }>({
  javaScriptEnabled: false,

  /** Latchkey behind a line on which the answer to a first click is still under way at the second. */
  slowSite: async ({ latchkey }, use) => {
    let posts = 0;
    const line = createServer((incoming, outgoing) => {
      const { method, url: path, headers } = incoming;
      const isDropped = method === "POST" && posts++ === 0;
      incoming.pipe(request({ host: "127.0.0.1", port: latchkey.port, method, path, headers }, (answer) => {
        if (isDropped) answer.resume();
        else answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers));
      }));
    });
    const port = await freePort();
    await once(line.listen(port, "127.0.0.1"), "listening");
    await use(`http://localhost:${port}`);
    line.close().closeAllConnections();
  },
});

async function clickTwice(person: Person, label: string) {
  const { x, y } = (await person.button(label).boundingBox())!;
  const sent = person.page.waitForRequest((request) => request.method() === "POST");
  await person.page.mouse.click(x + 20, y + 20);
  await Promise.all([sent, sleep(120)]);
  await person.page.mouse.click(x + 20, y + 20);
}

test("two clicks on a magic link's button log in", async ({ person, latchkey, slowSite }) => {
  await latchkey.api("/api/auth/send-magic-link", { email: EMAIL });
  const { link } = await latchkey.mail(/Login Link/);
  await person.open(link.replace(latchkey.url, slowSite));
  await clickTwice(person, "LOG IN TO MY ACCOUNT");
  await person.sees("Hello, Ada");
  expect(await latchkey.list("audit", "--event", "LOGIN_SUCCESS")).toHaveLength(1);
  const other = await person.elsewhere();
  await other.open(link);
  await other.sees("already been used");
});

test("two clicks with a wrong password cost one try", async ({ person, slowSite }) => {
  await person.open(`${slowSite}/login?method=password`);
  await person.fill({ email: EMAIL, password: WRONG });
  await clickTwice(person, "LOG IN");
  await expect(person.alert).toContainText("4 attempts remaining");
  await person.tryPassword(EMAIL, WRONG);
  await expect(person.alert).toContainText("3 attempts remaining");
});
