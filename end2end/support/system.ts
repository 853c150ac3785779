import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { expect } from "@playwright/test";

export interface Output {
  code: number | null;
  stdout: string;
  stderr: string;
}

export async function run(
  program: string,
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv; input?: string | Buffer; timeout?: number } = {},
): Promise<Output> {
  const child = spawn(program, args, { timeout: 120_000, ...options });
  const output: Output = { code: null, stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text: string) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (output.stderr += text));
  // A command that fails early never reads its input.
  child.stdin.on("error", () => {}).end(options.input ?? "");
  [output.code] = await once(child, "close");
  return output;
}

/** The first of `names` that is on the `PATH`. */
export function findProgram(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The first line that a process prints, once it has. */
export async function firstLine(child: { stdout: Readable }): Promise<string> {
  for await (const line of createInterface(child.stdout)) return line;
  throw new Error("the process ended without a word");
}

let portsTried = 0;

/** Below the range that the system hands to outgoing connections, apart from other workers', and above 10080, which browsers refuse. */
export async function freePort(): Promise<number> {
  const first = 11_000 + Number(process.env.TEST_PARALLEL_INDEX ?? 0) * 1000;
  for (;;) {
    const port = first + ((process.pid + portsTried++) % 1000);
    const probe = createServer().listen(port, "127.0.0.1");
    if (await once(probe, "listening").then(() => true, () => false)) {
      await once(probe.close(), "close");
      return port;
    }
  }
}

export interface Certificates {
  ca: string;
  cert: string;
  key: string;
}

/** A private CA, and its certificate for localhost and `names`. */
export async function makeCertificates(folder: string, names: string[] = []): Promise<Certificates> {
  const newKey = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2";
  for (const command of [
    `${newKey} -subj /CN=test-ca -keyout ca.key -out ca.pem`,
    `${newKey} -subj /CN=localhost -keyout key.pem -out cert.pem -CA ca.pem -CAkey ca.key ` +
      `-addext subjectAltName=DNS:${["localhost", ...names].join(",DNS:")} -addext basicConstraints=CA:FALSE`,
  ]) {
    const { code, stderr } = await run("openssl", command.split(" "), { cwd: folder });
    expect(code, stderr).toBe(0);
  }
  return { ca: join(folder, "ca.pem"), cert: join(folder, "cert.pem"), key: join(folder, "key.pem") };
}

/** What `openssl req -x509` makes by default: marked as a CA, and with no host name. */
export async function makeSelfSigned(folder: string, name: string): Promise<Certificates> {
  const [cert, key] = [join(folder, `${name}.pem`), join(folder, `${name}.key`)];
  const { code, stderr } = await run("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", `/CN=${name}`, "-keyout", key, "-out", cert]);
  expect(code, stderr).toBe(0);
  return { ca: cert, cert, key };
}

/** Signs a self-signed certificate anew, so that it ended yesterday. */
export async function expire({ cert, key }: Certificates): Promise<void> {
  const { code, stderr } = await run("openssl", ["x509", "-in", cert, "-signkey", key, "-days", "-1", "-out", cert]);
  expect(code, stderr).toBe(0);
}

/** The settings for a new, empty database in the PostgreSQL that `scripts/with-postgres` runs. */
export async function freshPostgres(): Promise<Record<string, string>> {
  const server = process.env.TEST_POSTGRES_URL;
  if (!server) throw new Error("TEST_POSTGRES_URL is not set: run the suite by scripts/end2end");
  const name = `e2e_${randomBytes(8).toString("hex")}`;
  const { code, stderr } = await run("psql", [server, "-c", `CREATE DATABASE ${name}`]);
  expect(code, stderr).toBe(0);
  return { LATCHKEY_DATABASE_URL: server.replace(/[^/]*$/, name), LATCHKEY_SECRET_KEY: randomBytes(32).toString("hex") };
}
