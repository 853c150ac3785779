import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Webhook } from "standardwebhooks";
import { EMAIL, expect, onBothDatabases } from "../support/fixtures.ts";
import type { Latchkey } from "../support/latchkey.ts";
import { test } from "../support/receiver-fixtures.ts";
import { type Message, newSecret } from "../support/receiver.ts";
import { freshPostgres, makeCertificates } from "../support/system.ts";

const ZOE = { email: "zoë@bücher.example", name: 'Zoë "李" 🦀 \\ <&>' };

async function addKey(latchkey: Latchkey): Promise<string> {
  return (await latchkey.list("api-key", "add", "crm", "--scope", "users:write"))[0].key as string;
}

async function addByApi(latchkey: Latchkey, key: string, user: object): Promise<string> {
  const { status, body } = await latchkey.api("/api/admin/users", user, key);
  expect(status, JSON.stringify(body)).toBe(200);
  return body.user.id;
}

/** After this, no message is left that could be sent again. */
async function allDelivered(latchkey: Latchkey): Promise<void> {
  const waiting = "SELECT COUNT(*) FROM outbox WHERE channel LIKE 'webhook:%' AND delivered_at IS NULL";
  await expect.poll(() => latchkey.sql(waiting), { timeout: 60_000, intervals: [250] }).toBe("0");
}

/** Each row of the audit log from `first` on is one of `messages`, and the other way round. */
async function expectAuditLog(latchkey: Latchkey, messages: Message[], first = 0): Promise<void> {
  const rows = (await latchkey.list("audit")).slice(first).map(({ event, at, userId }) => `${event} ${at} ${userId}`);
  expect(messages.map(({ type, timestamp, data }) => `${type} ${timestamp} ${data.userId}`).sort()).toEqual(rows.sort());
}

test("what a command, the API and a login do verifies with standardwebhooks, and nothing else does", async ({ latchkey, receiver }) => {
  await latchkey.restart(receiver.settings("crm", ["USER_CREATED", "LOGIN_SUCCESS"]));
  await latchkey.addUser(ZOE.email, "--name", ZOE.name);
  await receiver.received(1);
  const id = await addByApi(latchkey, await addKey(latchkey), { email: "иван@пример.example", name: "Иван" });
  await receiver.received(2);
  await latchkey.login(ZOE.email);
  const messages = await receiver.received(3);
  expect(messages).toMatchObject([
    { type: "USER_CREATED", data: { actor: "console", user: ZOE } },
    { type: "USER_CREATED", data: { actor: "key:crm", userId: id, user: { id, email: "иван@пример.example", name: "Иван" } } },
    { type: "LOGIN_SUCCESS", data: { ip: "127.0.0.1", user: ZOE } },
  ]);

  const webhook = new Webhook(receiver.secret);
  for (const { body, headers, type } of messages) {
    expect(headers["content-type"]).toBe("application/json");
    // As a framework hands it over that has decoded the body.
    expect(webhook.verify(body.toString(), headers)).toMatchObject({ type });
    expect(() => new Webhook(newSecret()).verify(body, headers)).toThrow("No matching signature");
    expect(() => webhook.verify(body.toString().replace(type, "USER_DELETED"), headers)).toThrow("No matching signature");
    expect(() => webhook.verify(body, { ...headers, "webhook-id": "another" })).toThrow("No matching signature");
  }
});

test("while a secret is being replaced, the old and the new each verify alone", async ({ latchkey, receiver }) => {
  const [old, settings] = [newSecret(), receiver.settings("crm")];
  await latchkey.restart(settings.replace(receiver.secret, `${old} ${receiver.secret}`));
  await latchkey.login();
  await allDelivered(latchkey);
  await latchkey.restart(settings);
  await latchkey.login();
  const [during, after] = await receiver.received(2);
  expect(new Webhook(old).verify(during.body, during.headers)).toMatchObject({ type: "LOGIN_SUCCESS" });
  expect(() => new Webhook(old).verify(after.body, after.headers)).toThrow("No matching signature");
});

test("the secret can come from a file, and a whole webhook from the environment", async ({ latchkey, receiver, newReceiver }) => {
  const [filed, file] = [await newReceiver(), join(latchkey.folder, "secret")];
  writeFileSync(file, `${filed.secret}\n`);
  latchkey.options.env = {
    LATCHKEY_WEBHOOKS__CRM__URL: receiver.url,
    LATCHKEY_WEBHOOKS__CRM__SECRET: receiver.secret,
    LATCHKEY_WEBHOOKS__CRM__EVENTS: "USER_CREATED,USER_DISABLED",
  };
  await latchkey.restart(filed.settings("filed").replace(/^secret = .*/m, `secret_file = "${file}"`));
  await latchkey.login();
  await latchkey.addUser("grace@example.com");
  await latchkey.cli(["user", "disable", "grace@example.com"]);
  await allDelivered(latchkey);
  expect(receiver.messages.map(({ type }) => type).sort()).toEqual(["USER_CREATED", "USER_DISABLED"]);
  expect(filed.messages.map(({ type }) => type).sort()).toEqual(["LOGIN_SUCCESS", "USER_CREATED", "USER_DISABLED"]);
});

onBothDatabases(() => {
  test("kill -9 in a burst of changes, with a delivery in flight, loses no message", async ({ latchkey, receiver }) => {
    const key = await addKey(latchkey);
    const earlier = (await latchkey.list("audit")).length;
    await latchkey.restart(receiver.settings("crm"));

    const acknowledged: string[] = [];
    let [held, backlog] = [-1, 0];
    let killed: Promise<unknown> | undefined;
    // The receiver takes ten messages and hangs. Twenty changes later, one client kills the server under the others.
    const client = async (name: string) => {
      for (let n = 0; n < 500 && !killed; n++) {
        acknowledged.push(await addByApi(latchkey, key, { email: `${name}${n}@example.com` }));
        if (held < 0 && receiver.messages.length >= 10) [held, receiver.status] = [receiver.messages.length, "hang"];
        if (receiver.messages[held]?.open && ++backlog === 20) killed = latchkey.stop("SIGKILL");
      }
    };
    // `fetch` reports a server that is gone as a TypeError.
    const cutOff = (error: unknown) => expect(killed && error instanceof TypeError, String(error)).toBe(true);
    await Promise.all(["a", "b", "c", "d"].map((name) => client(name).catch(cutOff)));
    expect(killed).toBeDefined();
    await killed;
    expect(receiver.messages).toHaveLength(held + 1);

    receiver.status = 204;
    await latchkey.start();
    await allDelivered(latchkey);
    const inFlight = receiver.messages[held];
    const taken = receiver.messages.filter((message) => message !== inFlight);
    expect(taken.filter(({ id }) => id === inFlight.id).map(({ body }) => body.toString())).toEqual([inFlight.body.toString()]);
    await expectAuditLog(latchkey, taken, earlier);
    // A change that was cut off before its answer may have gone either way, but its message with it.
    const told = taken.filter(({ type }) => type === "USER_CREATED").map(({ data }) => data.userId);
    const users = (await latchkey.list("user", "list")).filter(({ email }) => email !== EMAIL).map(({ id }) => id);
    expect(told.sort()).toEqual(users.sort());
    expect(told).toEqual(expect.arrayContaining(acknowledged));
  });
});

test("two nodes on one database both send, and each message once", async ({ install, receiver }) => {
  const options = { settings: receiver.settings("crm"), env: await freshPostgres() };
  const nodes = [await install(options).start(), await install(options).start()];
  receiver.status = "hang";
  const key = await addKey(nodes[0]);
  await addByApi(nodes[1], key, { email: EMAIL });
  // A node sends one message at a time, so two that are open at once are one of each.
  expect((await receiver.received(2)).map(({ open }) => open)).toEqual([true, true]);
  receiver.release();

  await Promise.all([0, 1, 2, 3].map(async (client) => {
    for (let n = 0; n < 50; n++) await addByApi(nodes[client % 2], key, { email: `user-${client}-${n}@example.com` });
  }));
  await allDelivered(nodes[0]);
  await Promise.all(nodes.map((node) => node.stop()));
  expect(new Set(receiver.messages.map(({ id }) => id)).size).toBe(202);
  await expectAuditLog(nodes[0], receiver.messages);
});

test("receivers that hang or refuse hold up no login, no mail and no other receiver", async ({ latchkey, receiver, newReceiver }) => {
  const [hanging, refusing] = [await Promise.all(Array.from({ length: 8 }, () => newReceiver())), await newReceiver()];
  for (const one of hanging) one.status = "hang";
  refusing.stop();
  // The healthy one is last, by name and by place.
  await latchkey.restart([...hanging, refusing, receiver].map((one, n) => one.settings(`hook${n}`, ["LOGIN_SUCCESS"])).join(""));
  await latchkey.login();
  await Promise.all(hanging.map((one) => one.received(1)));
  await expect.poll(() => latchkey.output).toMatch(/hook8 not sent.*refused/);

  expect([(await latchkey.login()).status, (await latchkey.login()).status]).toEqual([200, 200]);
  await latchkey.api("/api/auth/register", { email: "new@example.com", password: "An0ther-good-one" });
  await latchkey.mail(/Verify/);
  await receiver.received(3);
  // All of that was done within the first attempt at each.
  expect(hanging.map(({ messages }) => messages.map(({ open }) => open))).toEqual(hanging.map(() => [true]));

  for (const one of hanging) one.release();
  await refusing.start();
  await allDelivered(latchkey);
  for (const one of [...hanging, refusing]) expect(new Set(one.messages.map(({ id }) => id)).size).toBe(3);
});

test("a receiver that never answers is hung up on, and gets the same message again, signed anew", async ({ latchkey, receiver }) => {
  receiver.status = "hang";
  await latchkey.restart(receiver.settings("crm"));
  await latchkey.login();
  const [first] = await receiver.received(1);
  receiver.status = 204;
  await allDelivered(latchkey);
  expect(latchkey.output).toContain("no answer within 10 s");
  expect(first.open).toBe(false);
  expect(receiver.messages).toMatchObject([first, { id: first.id, body: first.body }]);
  const [then, now] = receiver.messages.map(({ headers }) => Number(headers["webhook-timestamp"]));
  expect(now).toBeGreaterThan(then);
});

test("a 200 whose body never ends counts as delivered, and is not read on", async ({ latchkey, receiver }) => {
  receiver.status = "drip";
  await latchkey.restart(receiver.settings("crm"));
  await latchkey.login();
  await latchkey.login();
  await allDelivered(latchkey);
  await expect.poll(() => receiver.messages.map(({ open }) => open)).toEqual([false, false]);
  expect(latchkey.output).not.toContain("not sent");
});

test("over https, a receiver gets messages only with a trusted certificate for its name", async ({ latchkey, newReceiver }) => {
  const certificates = await makeCertificates(latchkey.folder);
  const [named, misnamed] = [await newReceiver(certificates), await newReceiver(certificates)];
  await latchkey.restart(named.settings("named") + misnamed.settings("misnamed").replace("localhost", "127.0.0.1"));
  await latchkey.login();
  await expect.poll(() => latchkey.output).toMatch(/webhook:named not sent.*UnknownIssuer/);
  expect(named.messages).toEqual([]);

  latchkey.options.env = { SSL_CERT_FILE: certificates.ca };
  await latchkey.restart();
  await latchkey.login();
  expect(await named.received(2, 40_000)).toMatchObject([{ type: "LOGIN_SUCCESS" }, { type: "LOGIN_SUCCESS" }]);
  await expect.poll(() => latchkey.output).toMatch(/webhook:misnamed not sent.*not valid for name/);
  expect(misnamed.messages).toEqual([]);
});

for (const kind of ["nginx", "caddy"] as const) {
  test(`a message still verifies behind ${kind} at its defaults`, async ({ latchkey, receiver, proxyToReceiver }) => {
    const settings = receiver.settings("crm").replace(receiver.secret, `${newSecret()} ${receiver.secret}`);
    await latchkey.restart(settings.replace(receiver.url, await proxyToReceiver(kind)));
    await latchkey.addUser(ZOE.email, "--name", ZOE.name);
    await allDelivered(latchkey);
    expect(receiver.messages).toMatchObject([{ type: "USER_CREATED", data: { user: ZOE } }]);
  });
}

test("doctor warns of the webhook that fails, until it has taken its messages", async ({ latchkey, receiver, newReceiver }) => {
  const findings = async () => (await latchkey.list("doctor")).filter(({ check }) => check === "webhook");
  receiver.status = 500;
  await latchkey.restart(receiver.settings("crm") + (await newReceiver()).settings("wiki"));
  await latchkey.login();
  await expect.poll(findings).toMatchObject([
    { status: "warning", message: "Messages that the webhook crm has not taken: 1", advice: expect.stringContaining(`${latchkey.url}/admin/webhooks/crm`) },
    { status: "ok", message: expect.stringContaining("wiki") },
  ]);
  receiver.status = 204;
  await allDelivered(latchkey);
  expect(await findings()).toMatchObject([{ status: "ok" }, { status: "ok" }]);
});
