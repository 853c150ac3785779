import express from "express";
import createClient from "openapi-fetch";
import { contacts } from "./contacts.ts";
import type { paths } from "./latchkey.d.ts";
import { currentUser, login } from "./login.ts";
import { settings } from "./settings.ts";
import { webhook } from "./webhook.ts";

const latchkey = createClient<paths>({ baseUrl: settings.latchkeyUrl.origin, headers: { Authorization: `Bearer ${settings.apiKey}` } });

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const page = (body: string): string => `<!doctype html><html lang="en"><title>CRM</title><h1>CRM</h1>${body}</html>`;

const INVITE_FORM = `<form method="post" action="/invite">
  <label>Name <input name="name" required></label>
  <label>Email <input name="email" type="email" required></label>
  <button>Invite</button>
</form>`;

const app = express();
// In any other mode, Express shows stack traces to visitors.
app.set("env", "production");
app.set("trust proxy", "loopback");
app.use(webhook, login);

app.get("/", (request, response) => {
  const me = currentUser(request);
  if (!me) return response.send(page(`<a href="/login">Log in</a>`));
  const rows = (me.isManager ? contacts.all() : [me]).map(({ name, email }) => `<li>${escape(name)}, ${escape(email)}</li>`);
  response.send(page(`<p>Hello, ${escape(me.name)}</p><ul>${rows.join("")}</ul>${me.isManager ? INVITE_FORM : ""}`));
});

app.post("/invite", express.urlencoded(), async (request, response) => {
  if (!currentUser(request)?.isManager) return response.status(403).send(page("Only a manager may invite."));
  // SameSite alone would let another port or subdomain post here.
  if (request.get("origin") !== settings.url.origin) return response.sendStatus(403);

  const { email, name } = request.body ?? {};
  // The key could give any role but admin, so the form has no say in it.
  const { data, error } = await latchkey.POST("/api/admin/users", { body: { email, name, roles: ["member"], invite: true } });
  if (!data) return response.status(400).send(page(`<p role="alert">${escape(error.message)}</p>${INVITE_FORM}`));
  contacts.save(data.user);
  response.redirect(303, "/");
});

app.listen(Number(process.env.PORT ?? 4000), "127.0.0.1", (error) => {
  if (error) throw error;
  console.log(`The CRM is at ${settings.url.origin}`);
});
