import { text } from "node:stream/consumers";
import { EMAIL, expect } from "../support/fixtures.ts";
import { ALIASES, expectNoTunnel, ODD_TARGETS, test } from "../support/proxy-fixtures.ts";
import { SHARED_COOKIE_PROXIES } from "../support/proxy.ts";

/** The examples as operators copied them before these lines were in them. */
function unguarded(example: string): string {
  return example
    .replace(/^.*@not_a_path.*\n/gm, "")
    .replace("request_header -Remote*", "request_header -Remote-*")
    .replace(/^.*authRequestHeaders.*\n/m, "")
    .replace(/authResponseHeadersRegex.*/, "authResponseHeaders: [Remote-User, Remote-Email, Remote-Name, Remote-Groups]")
    .replace("underscores_in_headers off", "underscores_in_headers on")
    .replace("ignore_invalid_headers on", "ignore_invalid_headers off");
}

for (const kind of SHARED_COOKIE_PROXIES) {
  for (const [state, edit] of [["the last example", undefined], ["an older example", unguarded]] as const) {
    test(`no odd target gets a stranger, or a user without the role, past ${kind} on ${state}`, async ({ latchkey, app, protect }) => {
      const proxy = await protect(kind, app.port, edit);
      const user = `Authorization: Bearer ${(await latchkey.login()).body.token}`;
      for (const line of ODD_TARGETS.flatMap((target) => [`GET ${target}`, `POST ${target}`]).concat("OPTIONS *")) {
        for (const headers of [[], [user]]) await proxy.raw(line, ...headers);
      }
      expect(app.reached).toEqual([]);
      await latchkey.cli(["user", "set-roles", EMAIL, "member"]);
      expect(await proxy.raw("GET /plain", user)).toMatch(/^HTTP\/1.1 200/);
      expect(app.reached).toEqual(["/plain"]);
    });

    test(`no spelling of an identity header reaches PHP through ${kind} on ${state}`, async ({ latchkey, php, protect }) => {
      await latchkey.cli(["user", "set-roles", EMAIL, "member"]);
      const proxy = await protect(kind, php, edit);
      const { token, user } = (await latchkey.login()).body;
      for (const name of ["Remote-User", ...ALIASES]) {
        const answer = await proxy.request("app", { headers: { authorization: `Bearer ${token}`, [name]: "forged" } });
        const seen = await text(answer);
        expect(seen, name).not.toContain("forged");
        // Where the proxy lets the header through, Latchkey refuses the request.
        if (edit && name !== "Remote-User" && answer.statusCode === 403) continue;
        expect(JSON.parse(seen), name).toMatchObject({ HTTP_REMOTE_USER: user.id, HTTP_REMOTE_GROUPS: "member" });
      }
    });
  }

  test(`no upgrade opens a tunnel through ${kind}`, async ({ latchkey, hypercorn, protect }) => {
    await latchkey.cli(["user", "set-roles", EMAIL, "member"]);
    const proxy = await protect(kind, hypercorn);
    await expectNoTunnel(proxy, { authorization: `Bearer ${(await latchkey.login()).body.token}` });
  });

  test(`${kind} admits any user if no role is demanded, and none if the demand is misspelt`, async ({ latchkey, app, protect }) => {
    const headers = { authorization: `Bearer ${(await latchkey.login()).body.token}` };
    const ownQueries = ["/?page=2", "/?b=%2f+1&a=[?];c&&d"];
    for (const [query, paths, status] of [
      ["", ownQueries, 200],
      ["?", [...ownQueries, "/?role=editor&roles=all"], 200],
      ["?roles=member", [...ownQueries, "/?roles=member"], kind === "nginx" ? 500 : 400],
    ] as const) {
      const proxy = await protect(kind, app.port, (example) => example.replace("?role=member", query));
      for (const path of paths) expect((await proxy.request("app", { headers, path })).resume().statusCode, `${query} ${path}`).toBe(status);
    }
    await expect.poll(() => latchkey.output).toMatch(/a parameter other than `role`.*"roles"/);
  });
}
