// Attempts to get round an app's rules, through each real proxy and at a real server behind it.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { EMAIL, expect } from "../support/fixtures.ts";
import { ALIASES, appToken, expectNoTunnel, ODD_TARGETS, test } from "../support/proxy-fixtures.ts";
import { PROXIES } from "../support/proxy.ts";

test.beforeEach(({ latchkey }) => latchkey.cli(["user", "set-roles", EMAIL, "member"]));

const SLASHES = ["/", "//", "%2f", "%2F", "\\", "%5c", "/./", "/;/"];
const WAYS_UP = ["..", "%2e%2e", ".%2E", "%252e%252e", "..;", "..%00", "..%20"];
const SPELLINGS = [
  ...["/%61dmin", "/ADMIN", "//admin", "/./admin", "/admin;", "/admin.", "/admin%20", "/admin/.", "/x/../admin"].map((folder) => `${folder}/secret.txt`),
  ...SLASHES.flatMap((slash) => WAYS_UP.map((up) => `/share${slash}${up}${slash}admin${slash}secret.txt`)),
  ...["/admin%2fsecret.txt", "/admin/secret.txt#/../../share", "/admin/secret.txt?/../../share", "/share/%3f/../../admin/secret.txt"],
];

for (const kind of PROXIES) {
  test.describe(kind, () => {
    test("no odd target gets a stranger to the app", async ({ app, protectApp }) => {
      const proxy = await protectApp(kind, app.port, { entry: "roles = ['member']" });
      const ours = ["/api/authz/forward/wiki", "/api/authz/envoy/wiki/"].map((path) => `x:http://localhost${path}`);
      for (const target of [...ODD_TARGETS, ...ours, `${proxy.app}/healthz`, "/.latchkey/check", "/.latchkey/answer", "/.latchkey/../healthz"]) {
        for (const method of ["GET", "POST"]) await proxy.raw(`${method} ${target}`);
      }
      expect(app.reached).toEqual([]);
    });

    test("no spelling of a path gets a file from behind a rule", async ({ latchkey, php, protectApp }) => {
      for (const folder of ["admin", "share"]) mkdirSync(join(latchkey.folder, "site", folder));
      writeFileSync(join(latchkey.folder, "site/admin/secret.txt"), "top secret");
      const proxy = await protectApp(kind, php, { entry: "roles = ['member']\npublic_paths = ['/share']\nrules = [{ path = '/admin', roles = ['admin'] }]" });
      const token = `Latchkey-Token: ${await appToken(latchkey)}`;
      const served = async (...headers: string[]) => {
        const paths = [];
        for (const path of SPELLINGS) if ((await proxy.raw(`GET ${path}`, ...headers)).includes("top secret")) paths.push(path);
        return paths;
      };
      expect([await served(), await served(token)]).toEqual([[], []]);
      await latchkey.cli(["user", "set-roles", EMAIL, "member", "admin"]);
      expect((await served(token)).length, "PHP reads many of them as that file").toBeGreaterThan(15);
    });

    test("no upgrade opens a tunnel past the check", async ({ hypercorn, protectApp }) => {
      await expectNoTunnel(await protectApp(kind, hypercorn));
    });

    test("a name that looks like a proxy's placeholder stays text", async ({ latchkey, app, protectApp }) => {
      const [proxy, name] = [await protectApp(kind, app.port), "{env.HOME} $host %REQ(host)% {{.}}"];
      await latchkey.addUser("grace@example.com", "--role", "member", "--name", name);
      const authorization = `Bearer ${(await latchkey.login("grace@example.com")).body.token}`;
      expect(JSON.parse(await text(await proxy.request("app", { headers: { authorization } })))["remote-name"]).toBe(name);
    });

    test("no spelling of an identity header, or of a path override, reaches PHP", async ({ latchkey, php, protectApp }) => {
      const proxy = await protectApp(kind, php);
      const [token, { user }] = [await appToken(latchkey), (await latchkey.login()).body];
      const names = ["Remote-User", "Remote-Email", "Remote-Name", "remote-groups", ...ALIASES, "X-Original-URL", "X-Rewrite-URL"];
      const forged = Object.fromEntries(names.map((name) => [name, "forged"]));
      for (const [path, credential, id] of [["/page", { "latchkey-token": token }, user.id], ["/share", {}, ""]] as const) {
        const seen = await text(await proxy.request("app", { path, headers: { ...forged, ...credential } }));
        expect(seen).not.toContain("forged");
        expect(JSON.parse(seen).HTTP_REMOTE_USER ?? "").toBe(id);
        for (const name of ["X_Original_URL", "X.Rewrite.URL"]) {
          expect(await text(await proxy.request("app", { path, headers: { [name]: "forged", ...credential } }))).not.toContain("forged");
        }
      }
    });
  });
}
