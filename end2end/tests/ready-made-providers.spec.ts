// Stand-ins that answer as each provider's documentation says it does, and ID tokens that lie.
import { createHash, generateKeyPairSync, type KeyObject, sign } from "node:crypto";
import { text } from "node:stream/consumers";
import { expect, test as base } from "../support/fixtures.ts";
import type { Person } from "../support/person.ts";
import { Site } from "../support/provider.ts";

const TENANT = "11111111-2222-3333-4444-555555555555";
const [keys, strangersKeys] = [0, 1].map(() => generateKeyPairSync("rsa", { modulusLength: 2048 }));

class StandIn extends Site {
  claims: object = {};
  signer: KeyObject | null = keys.privateKey;
  emails = [{ email: "old@example.com", primary: false, verified: true }, { email: "octo@example.com", primary: true, verified: true }];
  userinfo = { sub: "s", email_verified: true };
  paths: string[] = [];
  private asked = new URLSearchParams();

  start(): Promise<this> {
    return this.listen(async (request, response) => {
      const { pathname, searchParams } = new URL(request.url ?? "", this.url);
      this.paths.push(pathname);
      if (searchParams.has("redirect_uri")) {
        this.asked = searchParams;
        return response.writeHead(302, { location: `${searchParams.get("redirect_uri")}?code=c&state=${searchParams.get("state")}` }).end();
      }
      const answer = this.answer(pathname, new URLSearchParams(await text(request)), request.headers.authorization);
      response.writeHead(answer ? 200 : 400, { "content-type": "application/json" }).end(JSON.stringify(answer));
    });
  }

  private answer(path: string, form: URLSearchParams, authorization?: string): object | undefined {
    if (/keys|jwks/.test(path)) return { keys: [{ ...keys.publicKey.export({ format: "jwk" }), kid: "k" }] };
    if (path.endsWith("openid-configuration")) {
      const endpoints = ["authorization", "token", "userinfo"].map((name) => [`${name}_endpoint`, `${this.url}/${name}`] as const);
      const offers = { id_token_signing_alg_values_supported: ["RS256", "none"], token_endpoint_auth_methods_supported: ["client_secret_post"] };
      return { issuer: this.url, jwks_uri: `${this.url}/jwks`, ...Object.fromEntries(endpoints), ...offers };
    }
    if (path === "/userinfo") return this.userinfo;
    if (authorization === "Bearer access") return path.endsWith("emails") ? this.emails : { id: 42, login: "octo", name: null };
    const proof = createHash("sha256").update(form.get("code_verifier") ?? "").digest("base64url");
    if (form.get("client_secret") !== "secret" || proof !== this.asked.get("code_challenge")) return;
    const now = Math.floor(Date.now() / 1000);
    const claims = { iss: this.url, aud: "id", sub: "s", iat: now, exp: now + 600, nonce: this.asked.get("nonce"), email: "new@example.com", ...this.claims };
    const signed = [{ alg: this.signer ? "RS256" : "none", kid: "k" }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
    const id_token = `${signed}.${this.signer ? sign("sha256", Buffer.from(signed), this.signer).toString("base64url") : ""}`;
    return { access_token: "access", token_type: "bearer", ...(this.asked.get("scope")?.includes("openid") ? { id_token } : {}) };
  }
}

const test = base.extend<{ standIn: StandIn }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from the pattern
  standIn: async ({}, use) => {
    const standIn = await new StandIn().start();
    await use(standIn);
    standIn.stop();
  },
});
test.use({ javaScriptEnabled: false });

const entry = (name: string, more = ""): string => `[providers.${name}]\nclient_id = 'id'\nclient_secret = 'secret'\n${more}\n`;

async function tryProvider(person: Person, name: string, outcome: string): Promise<void> {
  await person.open(`/login/with/${name}`);
  await person.sees(outcome);
}

test("a button shows for each provider that is configured, and leads to its documented address", async ({ person, latchkey }) => {
  await person.open("/login");
  await expect(person.link(/^Continue with/)).toHaveCount(0);
  expect((await fetch(`${latchkey.url}/login/with/google`, { redirect: "manual" })).status).toBe(404);
  await latchkey.restart(["google", "facebook", "microsoft", "github"].map((name) => entry(name)).join(""));
  await person.open("/login");
  await expect(person.link(/^Continue with/)).toHaveText([/Facebook/, /GitHub/, /Google/, /Microsoft/]);
  expect(await latchkey.cli(["config", "show"])).not.toContain('"secret"');

  // Google is left out: its address comes by discovery, which would be a call to Google.
  for (const [name, address, scope] of [
    ["facebook", "https://www.facebook.com/dialog/oauth", "openid email public_profile"],
    ["microsoft", "https://login.microsoftonline.com/common/oauth2/v2.0/authorize", "openid email profile"],
    ["github", "https://github.com/login/oauth/authorize", "user:email"],
  ]) {
    const to = new URL((await fetch(`${latchkey.url}/login/with/${name}`, { redirect: "manual" })).headers.get("location") ?? "");
    expect(to.origin + to.pathname).toBe(address);
    expect(Object.fromEntries(to.searchParams)).toMatchObject({ scope, code_challenge_method: "S256", redirect_uri: `${latchkey.url}/login/with/${name}/callback` });
  }
});

test("GitHub: the numeric id is the subject, and the primary address must be verified", async ({ person, latchkey, standIn }) => {
  await latchkey.restart(entry("github", `issuer = '${standIn.url}'`));
  standIn.emails[1].verified = false;
  await tryProvider(person, "github", "GitHub has not confirmed your email address.");
  standIn.emails[1].verified = true;
  await tryProvider(person, "github", "Hello, octo@example.com");
  expect(await latchkey.sql("SELECT subject FROM identities")).toBe("42");
  expect(standIn.paths.slice(0, 4)).toEqual(["/login/oauth/authorize", "/login/oauth/access_token", "/api/v3/user", "/api/v3/user/emails"]);
});

test("Microsoft: the issuer is the tenant's, and an address counts only with xms_edov", async ({ person, latchkey, standIn }) => {
  const own = { iss: `${standIn.url}/${TENANT}/v2.0`, tid: TENANT };
  await latchkey.restart(entry("microsoft", `issuer = '${standIn.url}'\ntenant = '${TENANT.replace("1", "9")}'`));
  standIn.claims = { ...own, xms_edov: true };
  await tryProvider(person, "microsoft", "not working right now");
  await latchkey.restart(entry("microsoft", `issuer = '${standIn.url}'`));
  for (const [claims, outcome] of [
    [{ ...own, tid: "another", xms_edov: true }, "not working right now"],
    [{ ...own, email_verified: true }, "has not confirmed your email address"],
    [{ ...own, xms_edov: "0" }, "has not confirmed your email address"],
    [{ ...own, xms_edov: "1" }, "Hello, new@example.com"],
  ] as const) {
    standIn.claims = claims;
    await tryProvider(person, "microsoft", outcome);
  }
});

test("an ID token with a wrong nonce, audience, issuer, time or signature logs nobody in", async ({ person, latchkey, standIn }) => {
  await latchkey.restart(entry("facebook", `issuer = '${standIn.url}'\ntrust_email = true`));
  for (const claims of [{ nonce: "other" }, { nonce: undefined }, { aud: "other" }, { iss: "https://other.example" }, { exp: 1 }, { nbf: Date.now() / 1000 + 300 }, { aud: ["id", "other"] }, { aud: ["id", "other"], azp: "other" }, { aud: "other", azp: "id" }, { azp: "other" }]) {
    standIn.claims = claims;
    await tryProvider(person, "facebook", "not working right now");
  }
  standIn.claims = {};
  for (const signer of [strangersKeys.privateKey, null]) {
    standIn.signer = signer;
    await tryProvider(person, "facebook", "not working right now");
  }
  standIn.signer = keys.privateKey;
  standIn.claims = { aud: ["a project", "id"], azp: "id", nbf: Math.floor(Date.now() / 1000) };
  await tryProvider(person, "facebook", "Hello, new@example.com");
});

test("a discovery document that names another issuer is not used", async ({ person, latchkey, standIn }) => {
  await latchkey.restart(entry("corp", `issuer = '${standIn.url}/tenant'`));
  await tryProvider(person, "corp", "not working right now");
  expect(standIn.paths).toEqual(["/tenant/.well-known/openid-configuration"]);
});

test("userinfo about another subject, and no signature where discovery allows that, log nobody in", async ({ person, latchkey, standIn }) => {
  await latchkey.restart(entry("corp", `issuer = '${standIn.url}'`));
  standIn.userinfo.sub = "another";
  await tryProvider(person, "corp", "not working right now");
  [standIn.userinfo.sub, standIn.signer] = ["s", null];
  await tryProvider(person, "corp", "not working right now");
  standIn.signer = keys.privateKey;
  await tryProvider(person, "corp", "Hello, new@example.com");
});

test("Microsoft: roles need one tenant, and groups that were left out are not taken for none", async ({ person, latchkey, standIn }) => {
  const mapping = `issuer = '${standIn.url}'\nroles_claim = 'groups'\nroles = { g = ['member'] }`;
  await expect(latchkey.restart(entry("microsoft", mapping))).rejects.toThrow("needs your tenant's id");
  await latchkey.restart(entry("microsoft", `${mapping}\ntenant = '${TENANT}'`));
  const own = { iss: `${standIn.url}/${TENANT}/v2.0`, tid: TENANT, xms_edov: true };
  standIn.claims = { ...own, groups: ["g"] };
  await tryProvider(person, "microsoft", "Hello, new@example.com");
  await person.logOut();
  standIn.claims = { ...own, _claim_names: { groups: "src1" } };
  await tryProvider(person, "microsoft", "not working right now");
  expect(latchkey.output).toContain("the user has more groups than");
  expect((await latchkey.list("user", "list")).flatMap(({ roles }) => roles)).toEqual(["member"]);
});
