import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { request, type RequestOptions } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { connect } from "node:tls";
import { expect } from "@playwright/test";
import type { Latchkey } from "./latchkey.ts";
import { freePort, makeCertificates } from "./system.ts";

/** `caddy` is Debian's, and `caddy-current` a recent release. */
export const PROXIES = ["nginx", "caddy", "caddy-current", "traefik"] as const;
export type Kind = (typeof PROXIES)[number];

/** Chromium resolves every name under `.localhost` to loopback. */
export const DOMAIN = "example.localhost";

/** A real proxy on a shipped example, with nothing changed but its names, ports and certificate. */
export class Proxy {
  port = 0;
  private process?: ChildProcess;

  constructor(readonly kind: Kind) {}

  get login(): string {
    return `https://login.${DOMAIN}:${this.port}`;
  }

  get app(): string {
    return `https://app.${DOMAIN}:${this.port}`;
  }

  /** Restarts `latchkey` with the settings that go with it. `edit` is an operator's change to the example. */
  async start(latchkey: Latchkey, appPort: number, edit = (example: string): string => example): Promise<this> {
    this.port = await freePort();
    await latchkey.restart(
      `public_url = "${this.login}"\ntrusted_proxies = ["127.0.0.1"]\nsession.cookie_domain = "${DOMAIN}"\nlogin.return_hosts = ["app.${DOMAIN}:${this.port}"]`,
    );
    const example = (name: string): string =>
      edit(readFileSync(new URL(`../../deploy/${name}`, import.meta.url), "utf8"))
        .replaceAll(":3000", `:${latchkey.port}`)
        .replaceAll(":8080", `:${appPort}`)
        .replace(/(login|app)\.example\.com/g, `$1.${DOMAIN}`);
    const { folder } = latchkey;
    const env = { ...process.env, XDG_DATA_HOME: folder, XDG_CONFIG_HOME: folder };
    const child = (this.process = spawn(this.kind, await this.configure(folder, example), { env }));
    let log = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk: Buffer) => (log += chunk.toString()));
    await expect(async () => {
      const answer = await this.request("login", { path: "/healthz" }).catch(() => undefined);
      expect(answer?.resume().statusCode, `${this.kind} does not answer: ${log}`).toBe(200);
    }).toPass({ timeout: 20_000, intervals: [100] });
    return this;
  }

  stop(): void {
    this.process?.kill("SIGKILL");
  }

  /** Writes the configuration, and returns the program's arguments. */
  private async configure(folder: string, example: (name: string) => string): Promise<string[]> {
    const { cert, key } = await makeCertificates(folder);
    const file = join(folder, "proxy.yml");
    if (this.kind === "nginx") {
      const sites = example("nginx.conf")
        .replaceAll("/etc/ssl/example.com", folder)
        .replaceAll("listen 443", `listen 127.0.0.1:${this.port}`)
        .replaceAll("listen [::]:443", `listen [::1]:${this.port}`);
      const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${folder}/${name};`).join("");
      writeFileSync(file, `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${scratch}\n${sites} }`);
      return ["-e", "stderr", "-c", file];
    }
    if (this.kind === "traefik") {
      writeFileSync(file, example("traefik.yml"));
      const listen = [`--entrypoints.v4.address=127.0.0.1:${this.port}`, `--entrypoints.v6.address=[::1]:${this.port}`];
      return ["--global.checknewversion=false", "--global.sendanonymoususage=false", ...listen, `--providers.file.filename=${file}`];
    }
    const sites = example("Caddyfile").replaceAll(`${DOMAIN} {`, `${DOMAIN}:${this.port} {\nbind 127.0.0.1 [::1]\ntls ${cert} ${key}`);
    writeFileSync(file, `{\nadmin off\nauto_https off\n}\n${sites}`);
    return ["run", "--adapter", "caddyfile", "--config", file];
  }

  async request(site: "login" | "app", options: RequestOptions = {}, body: string | Buffer = ""): Promise<IncomingMessage> {
    const servername = `${site}.${DOMAIN}`;
    const headers = { host: `${servername}:${this.port}`, ...options.headers };
    const sent = request({ host: "127.0.0.1", port: this.port, servername, rejectUnauthorized: false, agent: false, ...options, headers });
    return (await once(sent.end(body), "response"))[0] as IncomingMessage;
  }

  /** Sends the app's host a request line that no client library would, and returns the whole answer. */
  raw(line: string, ...headers: string[]): Promise<string> {
    const servername = `app.${DOMAIN}`;
    const socket = connect({ host: "127.0.0.1", port: this.port, servername, rejectUnauthorized: false });
    socket.write([`${line} HTTP/1.1`, `Host: ${servername}:${this.port}`, "Connection: close", ...headers, "", ""].join("\r\n"));
    return text(socket);
  }
}
