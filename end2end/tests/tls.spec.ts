import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "node:tls";
import { expect, test } from "../support/fixtures.ts";
import type { Latchkey } from "../support/latchkey.ts";
import { expire, makeCertificates, makeSelfSigned, run } from "../support/system.ts";

async function served({ port }: Latchkey): Promise<string> {
  const socket = connect({ host: "127.0.0.1", port, rejectUnauthorized: false });
  await once(socket, "secureConnect");
  const { fingerprint256 } = socket.getPeerCertificate();
  // Left open, it would be reset when the server is killed.
  await once(socket.resume().end(), "close");
  return fingerprint256;
}

const fingerprint = (file: string) => new X509Certificate(readFileSync(file)).fingerprint256;

test("SIGHUP does not end a server that has no certificate", async ({ latchkey }) => {
  latchkey.kill("SIGHUP");
  expect((await latchkey.login()).status).toBe(200);
  expect(await latchkey.stop()).toBe(0);
});

test("a renewed certificate is served without a restart, and a broken one is not", async ({ install }) => {
  const latchkey = install({ settings: "tls = { cert = 'live/cert.pem', key = 'live/key.pem' }" });
  const at = (name: string) => join(latchkey.folder, name);
  const issue = (name: string) => (mkdirSync(at(name)), makeCertificates(at(name)));
  const [first, second] = [await issue("1"), await issue("2")];
  symlinkSync("1", at("live"));
  await latchkey.start();
  expect(await served(latchkey)).toBe(fingerprint(first.cert));
  latchkey.kill("SIGHUP");
  await expect.poll(() => latchkey.output).toContain("the certificate was reloaded");

  // As Kubernetes renews a mounted secret.
  symlinkSync("2", at("next"));
  renameSync(at("next"), at("live"));
  const renewed = fingerprint(second.cert);
  await expect.poll(() => served(latchkey)).toBe(renewed);

  copyFileSync(first.cert, second.cert);
  await expect.poll(() => latchkey.output).toContain("the old certificate stays in use: tls.key: does not fit");
  const key = readFileSync(second.key, "utf8");
  writeFileSync(second.key, key.replace("\n-----END", "!\n-----END"));
  await expect.poll(() => latchkey.output).toContain("cannot read a PEM key");
  expect([await served(latchkey), latchkey.output.includes(key.split("\n")[1])]).toEqual([renewed, false]);
});

test("a certificate that browsers will refuse is named at the start, and so are the handshakes that fail", async ({ install }) => {
  const latchkey = install({ settings: "tls = { cert = 'other.pem', key = 'other.key' }" });
  await expire(await makeSelfSigned(latchkey.folder, "other"));
  await latchkey.start();
  await expect.poll(() => latchkey.output).toMatch(/browsers will refuse tls.cert: it expired at .*, and it is not for localhost/);
  expect((await latchkey.attempt(["config", "check"])).stderr).toContain("it expired at");
  expect((await latchkey.attempt(["doctor"])).stdout).toMatch(/FAILURE certificate +tls.cert will be refused/);
  expect(await latchkey.cli(["healthcheck"])).toBe("ready\n");

  await latchkey.restart();
  for (let n = 0; n < 15; n++) expect((await run("curl", ["-s", "--noproxy", "*", `https://127.0.0.1:${latchkey.port}`])).code).toBe(60);
  await latchkey.stop();
  expect(latchkey.output.match(/TLS handshake failed ip=127.0.0.1 cause=\S+/g)).toHaveLength(10);
  expect(latchkey.output).toContain("more handshakes are failing");
});
