import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { test as base, expect } from "./fixtures.ts";
import { Receiver } from "./receiver.ts";
import { type Certificates, freePort } from "./system.ts";

type Kind = "nginx" | "caddy";

interface Fixtures {
  /** Started, but not yet in the settings of `latchkey`. */
  receiver: Receiver;
  /** Starts further receivers, and stops them after the test. */
  newReceiver: (certificates?: Certificates) => Promise<Receiver>;
  /** Puts a real proxy, at its defaults, before `receiver`, and returns the webhook's URL there. */
  proxyToReceiver: (kind: Kind) => Promise<string>;
}

/** Writes the configuration, and returns the program's arguments. */
function configure(kind: Kind, folder: string, port: number, upstream: number): string[] {
  const file = join(folder, `${kind}.conf`);
  if (kind === "caddy") {
    writeFileSync(file, `{\nadmin off\n}\nhttp://127.0.0.1:${port} {\nbind 127.0.0.1\nreverse_proxy 127.0.0.1:${upstream}\n}\n`);
    return ["run", "--adapter", "caddyfile", "--config", file];
  }
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${folder}/${name};`).join("");
  const server = `server { listen 127.0.0.1:${port}; location / { proxy_pass http://127.0.0.1:${upstream}; } }`;
  writeFileSync(file, `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${scratch} ${server} }`);
  return ["-e", "stderr", "-c", file];
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from the pattern
  newReceiver: async ({}, use) => {
    const made: Receiver[] = [];
    await use((certificates) => made[made.push(new Receiver(certificates)) - 1].start());
    for (const receiver of made) receiver.stop();
  },

  receiver: async ({ newReceiver }, use) => use(await newReceiver()),

  proxyToReceiver: async ({ latchkey: { folder }, receiver }, use) => {
    const proxies: ChildProcess[] = [];
    await use(async (kind) => {
      const [port, env] = [await freePort(), { ...process.env, XDG_DATA_HOME: folder, XDG_CONFIG_HOME: folder }];
      const proxy = spawn(kind, configure(kind, folder, port, receiver.port), { env, stdio: ["ignore", "ignore", "pipe"] });
      proxies.push(proxy);
      let log = "";
      proxy.stderr.on("data", (chunk: Buffer) => (log += chunk.toString()));
      await expect(async () => {
        const socket = connect(port, "127.0.0.1");
        const listens = await once(socket, "connect").then(() => true, () => false);
        socket.destroy();
        expect(listens, `${kind} does not listen: ${log}`).toBe(true);
      }).toPass({ timeout: 20_000, intervals: [50] });
      return receiver.url.replace(`:${receiver.port}/`, `:${port}/`);
    });
    for (const proxy of proxies) if (proxy.kill("SIGKILL")) await once(proxy, "exit");
  },
});
