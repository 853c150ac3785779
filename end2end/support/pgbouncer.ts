import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { freePort } from "./system.ts";

/** The real PgBouncer, at its defaults but for `settings`. */
export class PgBouncer {
  private readonly folder = mkdtempSync(join(tmpdir(), "pgbouncer-"));
  private process?: ChildProcess;

  /** Returns the URL that leads to `url` through it. */
  async start(url: string, settings: string): Promise<string> {
    const [target, port] = [new URL(url), await freePort()];
    const [file, users] = [join(this.folder, "pgbouncer.ini"), join(this.folder, "users.txt")];
    writeFileSync(users, `"${target.username}" ""\n`);
    const own = `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = trust\nauth_file = ${users}`;
    writeFileSync(file, `[databases]\n* = host=127.0.0.1 port=${target.port}\n[pgbouncer]\n${own}\n${settings}\n`);
    // It refuses to run as root.
    chmodSync(this.folder, 0o755);
    const child = (this.process = spawn("pgbouncer", [...(process.getuid?.() === 0 ? ["-u", "nobody"] : []), file]));
    let log = "";
    child.stderr.on("data", (chunk: Buffer) => (log += chunk.toString()));
    await expect.poll(() => log).toContain("process up");
    target.port = String(port);
    return target.href;
  }

  async stop(): Promise<void> {
    if (this.process?.kill("SIGKILL")) await once(this.process, "exit");
    rmSync(this.folder, { recursive: true });
  }
}
