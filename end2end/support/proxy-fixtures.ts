import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { join } from "node:path";
import { test as base, expect } from "./fixtures.ts";
import { type Kind, Proxy } from "./proxy.ts";
import { freePort } from "./system.ts";

export interface App {
  port: number;
  /** The target of each request that has reached it. */
  reached: string[];
}

interface Fixtures {
  /** Answers with the request's URL, headers and size. `/away` redirects to another host, and a WebSocket is told its user. */
  app: App;
  /** The port of PHP's built-in server, which answers with `$_SERVER`. */
  php: number;
  protect: (kind: Kind, appPort: number, edit?: (example: string) => string) => Promise<Proxy>;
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
    writeFileSync(script, "<?php echo json_encode($_SERVER);");
    const php = spawn("php", ["-S", `127.0.0.1:${port}`, script], { stdio: "ignore" });
    await expect(() => fetch(`http://127.0.0.1:${port}`)).toPass({ timeout: 20_000, intervals: [50] });
    await use(port);
    php.kill("SIGKILL");
  },

  protect: async ({ latchkey }, use) => {
    const started: Proxy[] = [];
    await use((kind, appPort, edit) => {
      const proxy = new Proxy(kind);
      started.push(proxy);
      return proxy.start(latchkey, appPort, edit);
    });
    for (const proxy of started) proxy.stop();
  },
});
