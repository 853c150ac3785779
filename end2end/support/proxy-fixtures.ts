import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { join } from "node:path";
import { test as base, EMAIL, expect, PASSWORD } from "./fixtures.ts";
import type { Latchkey } from "./latchkey.ts";
import type { Person } from "./person.ts";
import { DOMAIN, type Edit, type Kind, Proxy } from "./proxy.ts";
import { freePort } from "./system.ts";

const WIKI = `name = "Wiki"
roles = ["member", "admin"]
public_paths = ["/health", "/share"]
rules = [{ path = "/admin", roles = ["admin"] }, { path = "/billing", second_factor = true }]
cors_preflight = true`;

const OPAQUE = ["/healthz", "/login", "/.well-known/jwks.json", "/api/auth/session", "/api/authz/forward#", "/api/authz/nginx#", "/api/authz/forward?"];
export const ODD_TARGETS = [
  ...OPAQUE.map((path) => `x:http://localhost${path}`),
  ...["x:localhost", "x:*", "x:/healthz", "x:", "*", "//localhost/healthz", "/#", "/a#b?c", "/?#", "/../healthz"],
  ...["/healthz", "", "/api/authz/forward#"].map((path) => `https://app.${DOMAIN}${path}`),
];
export const ALIASES = [..."!#$%&'*+.^_`|~"].flatMap((mark) => ["User", "email", "NAME", "Groups"].map((name) => `Remote${mark}${name}`));

/** Offers h2c in each way, and expects the app's ordinary answer: after a 101 the proxy would check no further request. */
export async function expectNoTunnel(proxy: Proxy, headers = {}): Promise<void> {
  for (const upgrade of ["h2c", "H2C", "websocket, h2c", ["h2c", "websocket"], ["websocket", "h2c"]]) {
    const offer = { Connection: "Upgrade", Upgrade: upgrade, "HTTP2-Settings": "AAMAAABk" };
    const answer = await proxy.request("app", { path: "/health", headers: { ...offer, ...headers } });
    answer.destroy();
    // Envoy refuses an upgrade that it does not know, and Hypercorn a WebSocket without a key.
    expect(upgrade === "h2c" ? [200] : [200, 400, 403], String(upgrade)).toContain(answer.statusCode);
  }
}

/** On the login page that is open. */
export async function logInHere(person: Person, email = EMAIL): Promise<void> {
  await person.page.getByText("Password", { exact: true }).click();
  await expect(person.field("password")).toBeVisible();
  await person.fill({ email, password: PASSWORD });
  await person.page.keyboard.press("Enter");
}

export async function appToken(latchkey: Latchkey): Promise<string> {
  const { body } = await latchkey.api("/api/users/create-app-token", { app: "wiki", name: "Test" }, (await latchkey.login()).body.token);
  return body.token;
}

export interface App {
  port: number;
  /** The target of each request that has reached it. */
  reached: string[];
}

interface Fixtures {
  /** Answers with the request's URL, headers and size. `/away` redirects to another host, and a WebSocket is told its user. */
  app: App;
  /** The port of PHP's built-in server, which serves the text files in `site/`, and otherwise answers with `$_SERVER`. */
  php: number;
  /** The port of Hypercorn, which grants an upgrade to h2c, and otherwise answers 200. */
  hypercorn: number;
  /** Makes proxies, and stops them after the test. */
  newProxy: (kind: Kind) => Proxy;
  /** With the shared cookie. */
  protect: (kind: Kind, appPort: number, edit?: Edit) => Promise<Proxy>;
  /** As the app `wiki`. */
  protectApp: (kind: Kind, appPort: number, options?: { entry?: string; edit?: Edit; latchkey?: Latchkey }) => Promise<Proxy>;
}

export const test = base.extend<Fixtures>({
  ignoreHTTPSErrors: true,

  // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from the pattern
  app: async ({}, use) => {
    const app: App = { port: await freePort(), reached: [] };
    const answer: RequestListener = (request, response) => {
      const { url = "", headers } = request;
      app.reached.push(url);
      if (url === "/away") response.writeHead(302, { location: `http://localhost:${app.port}/elsewhere` });
      let size = 0;
      request.on("data", (chunk: Buffer) => (size += chunk.length)).on("end", () => response.end(JSON.stringify({ url, size, ...headers })));
    };
    const server = createServer(answer).on("upgrade", ({ headers }, socket) => {
      const accept = createHash("sha1").update(`${headers["sec-websocket-key"]}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`).digest("base64");
      const user = Buffer.from(String(headers["remote-email"]));
      socket.on("error", () => socket.destroy());
      socket.write(`HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`);
      socket.once("data", () => socket.end(Buffer.from([0x81, user.length, ...user])));
    });
    await once(server.listen(app.port, "127.0.0.1"), "listening");
    await use(app);
    server.close().closeAllConnections();
  },

  php: async ({ latchkey }, use) => {
    const [port, script] = [await freePort(), join(latchkey.folder, "index.php")];
    mkdirSync(join(latchkey.folder, "site"));
    writeFileSync(script, "<?php if (str_contains($_SERVER['REQUEST_URI'], '.txt')) return false; echo json_encode($_SERVER);");
    const php = spawn("php", ["-S", `127.0.0.1:${port}`, "-t", join(latchkey.folder, "site"), script], { stdio: "ignore" });
    await expect(() => fetch(`http://127.0.0.1:${port}`)).toPass({ timeout: 20_000, intervals: [50] });
    await use(port);
    php.kill("SIGKILL");
  },

  hypercorn: async ({ latchkey }, use) => {
    const port = await freePort();
    writeFileSync(join(latchkey.folder, "hello.py"), "def app(environ, start_response):\n    start_response('200 OK', [])\n    return [b'hello']\n");
    const server = spawn("hypercorn", ["--workers", "0", "--bind", `127.0.0.1:${port}`, "hello:app"], { cwd: latchkey.folder, stdio: "ignore" });
    await expect(() => fetch(`http://127.0.0.1:${port}`)).toPass({ timeout: 20_000, intervals: [50] });
    await use(port);
    server.kill("SIGKILL");
  },

  // eslint-disable-next-line no-empty-pattern -- as above
  newProxy: async ({}, use) => {
    const made: Proxy[] = [];
    await use((kind) => made[made.push(new Proxy(kind)) - 1]);
    await Promise.all(made.map((proxy) => proxy.stop()));
  },

  protect: ({ latchkey, newProxy }, use) => use((kind, appPort, edit) => newProxy(kind).startWithSharedCookie(latchkey, appPort, edit)),

  protectApp: ({ latchkey, newProxy }, use) =>
    use((kind, appPort, options = {}) => newProxy(kind).startForApp(options.latchkey ?? latchkey, appPort, options.entry ?? WIKI, options.edit)),
});
