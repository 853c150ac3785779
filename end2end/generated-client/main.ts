// admin-api.spec.ts writes latchkey.d.ts beside a copy of this, checks the types, and runs it.
import assert from "node:assert/strict";
import createClient from "openapi-fetch";
import type { components, paths } from "./latchkey.d.ts";

const latchkey = createClient<paths>({ baseUrl: process.env.LATCHKEY_URL, headers: { Authorization: `Bearer ${process.env.API_KEY}` } });

function done<Data>({ data, error }: { data?: Data; error?: unknown }): Data {
  assert(data, JSON.stringify(error));
  return data;
}

const byId = (id: string) => ({ params: { path: { id } } });

async function users(): Promise<void> {
  const body = { email: "grace@example.com", username: "grace", roles: ["member"], attributes: { team: "navy", floors: [1, 2] } };
  const { user } = done(await latchkey.POST("/api/admin/users", { body }));
  assert.equal(user.attributes.team, "navy");
  for (const email of ["guest1@example.com", "guest2@example.com", "guest3@example.com"]) done(await latchkey.POST("/api/admin/users", { body: { email } }));

  const pages: string[][] = [];
  let after: string | undefined;
  do {
    const page = done(await latchkey.GET("/api/admin/users", { params: { query: { prefix: "g", limit: 3, after } } }));
    pages.push(page.users.map(({ email }) => email.split("@")[0]));
    after = page.next;
  } while (after);
  assert.deepEqual(pages, [["grace", "guest1", "guest2"], ["guest3"]]);

  const changed = done(await latchkey.PATCH("/api/admin/users/{id}", { ...byId(user.email), body: { name: "Grace", username: null } })).user;
  assert.deepEqual([changed.name, changed.username, changed.roles], ["Grace", null, ["member"]]);
  assert(done(await latchkey.POST("/api/admin/users/{id}/disable", byId(user.id))).user.disabled);
  assert.equal(done(await latchkey.GET("/api/admin/users", { params: { query: { state: "disabled" } } })).users[0].id, user.id);
  done(await latchkey.DELETE("/api/admin/users/{id}", byId(user.id)));
  const gone = await latchkey.GET("/api/admin/users/{id}", byId(user.id));
  assert.deepEqual([gone.response.status, gone.error?.code], [404, "not_found"]);
}

async function apps(): Promise<void> {
  const body = { id: "wiki", url: "https://wiki.example.com", redirectUris: ["https://wiki.example.com/callback"], claims: { team: "attributes.team" } };
  const { app, secret } = done(await latchkey.POST("/api/admin/apps", { body }));
  assert(secret);
  const changed = done(await latchkey.PATCH("/api/admin/apps/{id}", { ...byId(app.id), body: { rules: [{ path: "/admin", roles: ["ops"] }] } })).app;
  assert.deepEqual([changed.rules[0].roles, changed.claims], [["ops"], body.claims]);
  assert.notEqual(done(await latchkey.POST("/api/admin/apps/{id}/new-secret", byId(app.id))).secret, secret);
  assert.deepEqual(done(await latchkey.GET("/api/admin/apps")).apps, [changed]);
  const success: true = done(await latchkey.DELETE("/api/admin/apps/{id}", byId(app.id))).success;
  assert(success);
}

async function invitations(): Promise<void> {
  const { invitation, url } = done(await latchkey.POST("/api/admin/invitations", { body: { uses: 2, expiresIn: 3600 } }));
  assert.equal(new URL(url).pathname, "/invitation");
  assert.equal(invitation.uses - invitation.used, 2);
  assert.deepEqual(done(await latchkey.GET("/api/admin/invitations")).invitations, [invitation]);
  done(await latchkey.DELETE("/api/admin/invitations/{id}", byId(invitation.id)));
  assert.deepEqual(done(await latchkey.GET("/api/admin/invitations")).invitations, []);
}

async function audit(): Promise<void> {
  const query = { event: "USER_DELETED", since: new Date(0).toISOString() };
  const events: components["schemas"]["AuditEvent"][] = done(await latchkey.GET("/api/admin/audit", { params: { query } })).events;
  assert.deepEqual(events.map(({ identifier, actor }) => [identifier, actor]), [["grace@example.com", "key:generated"]]);
}

/** What the compiler refuses, the server refuses too. */
async function mistakes(): Promise<void> {
  // @ts-expect-error -- an address is required
  const nameless = await latchkey.POST("/api/admin/users", { body: {} });
  assert(nameless.error?.fields?.email);
  // @ts-expect-error -- roles are a list
  const mistyped = await latchkey.PATCH("/api/admin/users/{id}", { ...byId("ada"), body: { roles: "member" } });
  assert(mistyped.error?.fields?.roles);
  // @ts-expect-error -- there is no such state
  const unknown = await latchkey.GET("/api/admin/users", { params: { query: { state: "asleep" } } });
  assert(unknown.error?.fields?.state);
  // @ts-expect-error -- no answer has a hash
  assert.equal(done(await latchkey.GET("/api/admin/users/{id}", byId("ada"))).user.passwordHash, undefined);
}

for (const part of [users, apps, invitations, audit, mistakes]) {
  await part();
  console.log(part.name);
}
