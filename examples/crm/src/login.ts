import { randomBytes } from "node:crypto";
import { type Request, Router } from "express";
import session from "express-session";
import * as oidc from "openid-client";
import { type Contact, contacts } from "./contacts.ts";
import { settings } from "./settings.ts";

declare module "express-session" {
  interface SessionData {
    pending: { pkceCodeVerifier: string; expectedState: string };
    user: { id: string; isManager: boolean; until: number };
  }
}

const HOUR = 3_600_000;
const { url, latchkeyUrl, clientSecret } = settings;
const isLoopback = ["localhost", "127.0.0.1", "[::1]"].includes(latchkeyUrl.hostname);
const config = await oidc.discovery(latchkeyUrl, "crm", clientSecret, undefined, { execute: isLoopback ? [oidc.allowInsecureRequests] : [] });
const store = new session.MemoryStore();

export function currentUser({ session: { user } }: Request): (Contact & { isManager: boolean }) | undefined {
  // Each request renews the session, but the role in it is only as fresh as the login.
  if (!user || user.until < Date.now()) return undefined;
  const contact = contacts.find(user.id);
  return contact && { ...contact, isManager: user.isManager };
}

export function endSessions(userId: string): void {
  store.all((_, sessions) => {
    for (const [id, { user }] of Object.entries(sessions ?? {})) if (user?.id === userId) store.destroy(id);
  });
}

export const login = Router();

login.use(
  session({
    store,
    name: "crm",
    secret: randomBytes(32).toString("hex"),
    resave: false,
    saveUninitialized: false,
    cookie: { sameSite: "lax", secure: url.protocol === "https:", maxAge: HOUR },
  }),
);

login.get("/login", async (request, response) => {
  const [verifier, state] = [oidc.randomPKCECodeVerifier(), oidc.randomState()];
  request.session.pending = { pkceCodeVerifier: verifier, expectedState: state };
  const pkce = { code_challenge: await oidc.calculatePKCECodeChallenge(verifier), code_challenge_method: "S256" };
  const parameters = { redirect_uri: `${url.origin}/callback`, scope: "openid profile email groups", state, ...pkce };
  response.redirect(oidc.buildAuthorizationUrl(config, parameters).href);
});

login.get("/callback", async (request, response) => {
  const { pending } = request.session;
  delete request.session.pending;
  const tokens = pending && (await oidc.authorizationCodeGrant(config, new URL(request.originalUrl, url), pending).catch(console.error));
  const claims = tokens?.claims();
  if (!claims) return response.status(400).send(`The login failed. <a href="/login">Try again</a>`);

  contacts.save({ id: claims.sub, email: String(claims.email), name: String(claims.name ?? "") });
  // A new session id, in case someone else planted the old one.
  await new Promise((done) => request.session.regenerate(done));
  const isManager = Array.isArray(claims.groups) && claims.groups.includes("manager");
  request.session.user = { id: claims.sub, isManager, until: Date.now() + HOUR };
  response.redirect("/");
});
