// `latchkey app check`, against real proxies that are set up well and badly.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "../support/fixtures.ts";
import type { Latchkey } from "../support/latchkey.ts";
import { test } from "../support/proxy-fixtures.ts";
import { type Kind, PROXIES, type Proxy } from "../support/proxy.ts";

function check(latchkey: Latchkey, proxy: Proxy) {
  latchkey.options.env = { ...latchkey.options.env, SSL_CERT_FILE: proxy.certificates!.ca };
  return latchkey.attempt(["app", "check", "wiki"]);
}

for (const kind of PROXIES) {
  test(`it passes what proxy-config prints for ${kind}`, async ({ latchkey, app, protectApp }) => {
    const { code, stdout, stderr } = await check(latchkey, await protectApp(kind, app.port));
    expect(code, stdout + stderr).toBe(0);
    expect(stdout.match(/^ok /gm)).toHaveLength(9);
  });
}

const MISTAKES: [Kind, string | RegExp, string, string][] = [
  ["nginx", "auth_request /.latchkey/check;", "", "ANYONE CAN REACH THE APP"],
  ["nginx", /^.*error_page.*$/m, "", "does not pass the answer on"],
  ["nginx", "proxy_set_header Remote-Groups $latchkey_groups;", "", "a visitor's Remote-Groups reaches the app"],
  ["nginx", "location = /.latchkey/check {", "location = /.latchkey/callback { return 404; }\n$&", "/.latchkey/callback does not reach Latchkey"],
  ["caddy", "forward/wiki", "forward/wikki", "an id that the running Latchkey does not know"],
  ["caddy", "header_up X-Forwarded-Uri {uri}", "", "does not tell Latchkey the host and the path"],
  ["caddy", "X-Forwarded-Uri {uri}", "X-Forwarded-Uri /", "rules would not hold"],
  ["traefik", "[Cookie, ", "[", "does not pass the Cookie header on"],
  ["envoy", "prefix: / }, route: { cluster: app-wiki, timeout: 0s } }", `prefix: /health }, route: { cluster: app-wiki }, typed_per_filter_config: { latchkey-wiki: { "@type": type.googleapis.com/envoy.extensions.filters.http.ext_authz.v3.ExtAuthzPerRoute, disabled: true } } }, { match: { $&`, "GET /health/../latchkey-check is answered with a success"],
];

for (const [kind, right, wrong, finding] of MISTAKES) {
  test(`under ${kind} it finds: ${finding}`, async ({ latchkey, app, protectApp }) => {
    const { code, stdout } = await check(latchkey, await protectApp(kind, app.port, { edit: (file) => file.replace(right, wrong) }));
    expect([code, stdout]).toEqual([1, expect.stringContaining(finding)]);
  });
}

const OPEN_TO_UPGRADES: [Kind, string, string][] = [
  ["nginx", 'default       "";', "default $http_upgrade;"],
  ["caddy", "request_header @not_websocket -Upgrade", ""],
  ["traefik", ", no-upgrade-wiki", ""],
];

for (const [kind, right, wrong] of OPEN_TO_UPGRADES) {
  test(`under ${kind} it finds a tunnel to Hypercorn`, async ({ latchkey, hypercorn, protectApp }) => {
    const { code, stdout } = await check(latchkey, await protectApp(kind, hypercorn, { edit: (file) => file.replace(right, wrong) }));
    expect([code, stdout]).toEqual([1, expect.stringContaining("the proxy passes Upgrade: h2c on")]);
  });
}

test("it names an unknown authority, a proxy that is down, and an app without roles", async ({ latchkey, app, protectApp }) => {
  const proxy = await protectApp("nginx", app.port, { entry: "" });
  expect(latchkey.output).toContain("apps.wiki.roles is empty");
  expect((await latchkey.attempt(["app", "check", "wiki"])).stdout).toContain("SSL_CERT_FILE");
  expect((await check(latchkey, proxy)).stdout).toContain("it admits nobody");
  await proxy.stop();
  expect((await check(latchkey, proxy)).stdout).toContain("cannot connect");
});

test("it finds a rule that the running server lacks, and notes a role that nobody has", async ({ latchkey, app, protectApp }) => {
  const proxy = await protectApp("nginx", app.port, { entry: "roles = ['members']" });
  const sound = await check(latchkey, proxy);
  expect([sound.code, sound.stdout.match(/^note .*/gm)]).toEqual([0, [expect.stringContaining('"members"'), expect.stringContaining("no public path")]]);
  appendFileSync(join(latchkey.folder, "latchkey.toml"), "\nrules = [{ path = '/admin', roles = ['admin'] }]");
  const stale = await check(latchkey, proxy);
  expect([stale.code, stale.stdout]).toEqual([1, expect.stringContaining("the running server has other roles, rules")]);
});
