// The range service is Caddy serving files, as a mirror of Pwned Passwords does. The npm package
// hibp, a client of the real service, shows that they are what that would answer.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pwnedPassword } from "hibp";
import { expect, PASSWORD, test } from "../support/fixtures.ts";
import { freePort } from "../support/system.ts";

const [LEAKED, PADDED] = ["Tröub4dor & three", "only in the padding"];

function writeRange(folder: string, password: string, count: number) {
  const hash = createHash("sha1").update(password).digest("hex").toUpperCase();
  mkdirSync(join(folder, "range"), { recursive: true });
  writeFileSync(join(folder, "range", hash.slice(0, 5)), `${"0".repeat(35)}:7\r\n${hash.slice(5)}:${count}\r\n${"F".repeat(35)}:0`);
}

test("a leaked password is refused, and an outage is logged and blocks nobody", async ({ person, latchkey }) => {
  const [port, { folder }] = [await freePort(), latchkey];
  const baseUrl = `http://127.0.0.1:${port}`;
  for (const [password, count] of [[LEAKED, 42], [PADDED, 0], ["password", 9]] as const) writeRange(folder, password, count);
  const env = { ...process.env, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder };
  writeFileSync(join(folder, "Caddyfile"), `{\nadmin off\n}\n${baseUrl} {\nbind 127.0.0.1\nfile_server\n}`);
  const caddy = spawn("caddy", ["run"], { cwd: folder, env, stdio: "ignore" });
  const finding = async () => (await latchkey.attempt(["doctor"])).stdout.split("\n").find((line) => line.includes("breach service"));
  try {
    await expect(async () => expect(await pwnedPassword(LEAKED, { baseUrl, addPadding: true })).toBe(42)).toPass();
    await latchkey.restart(`password.breach_check_url = "${baseUrl}/range"`);
    expect(await finding()).toContain("The breach service answers");

    await person.open("/signup");
    await person.send("register", { email: "new@example.com", password: LEAKED, confirmPassword: LEAKED });
    await expect(person.field("password")).toHaveAccessibleDescription(/appeared in a data breach/);
    await person.send("register", { password: PADDED, confirmPassword: PADDED });
    await expect(person.heading).toHaveText("Check Your Email!");
    expect(latchkey.output).not.toContain("breach service");
  } finally {
    caddy.kill();
    await once(caddy, "close");
  }

  expect((await latchkey.api("/api/auth/register", { email: "late@example.com", password: PASSWORD })).status).toBe(200);
  await expect.poll(() => latchkey.output).toContain("the breach service could not be used");
  expect(latchkey.output.toUpperCase()).not.toContain(`/${createHash("sha1").update(PASSWORD).digest("hex").slice(0, 5).toUpperCase()}`);
  expect(await finding()).toContain("cannot be used");
});
