import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import type { SMTPServerOptions } from "smtp-server";
import { EMAIL, expect, test } from "../support/fixtures.ts";
import { expectAccessible } from "../support/inspect.ts";
import type { Latchkey } from "../support/latchkey.ts";
import { expire, freePort, makeCertificates, makeSelfSigned } from "../support/system.ts";

const LOGIN = "mailer:p%40ss%2Fword@";

const onAuth: SMTPServerOptions["onAuth"] = ({ username, password }, _, done) =>
  password === "p@ss/word" ? done(null, { user: username }) : done(new Error("Invalid login"));

async function secured(latchkey: Latchkey) {
  const { ca, cert, key } = await makeCertificates(latchkey.folder);
  return { ca, options: { cert: readFileSync(cert), key: readFileSync(key), onAuth } };
}

for (const [name, scheme, secure] of [["STARTTLS", "smtp", false], ["implicit TLS", "smtps", true]] as const) {
  test(`mail goes out over ${name}, with a login and a private CA`, async ({ install, smtp }) => {
    const [latchkey, port] = [install(), await freePort()];
    const { ca, options } = await secured(latchkey);
    await smtp.start(port, { ...options, secure });
    latchkey.options.settings = `[mail]\nsmtp_url = "${scheme}://${LOGIN}localhost:${port}"\nca_file = "${ca}"\nfrom = "Ünï Co <login@example.com>"`;
    await latchkey.start();
    await latchkey.addUser();
    await latchkey.api("/api/auth/send-magic-link", { email: EMAIL });
    await expect.poll(() => smtp.received).toMatchObject([{ to: EMAIL, secure: true, user: "mailer" }]);
    const [{ raw, html, link, token }] = smtp.received;
    for (const header of [/^Date: \w{3}, /m, /^Message-ID: <[\w-]+@example\.com>/m, /multipart\/alternative/]) expect(raw).toMatch(header);
    expect(html).toContain(`href="${link}"`);
    expect((await latchkey.api(`/api/auth/verify-magic-link?token=${token}`)).status).toBe(200);
  });
}

for (const [scheme, secure] of [["smtp", false], ["smtps", true]] as const) {
  test(`${scheme}: a self-signed certificate is trusted if it is the very one in mail.ca_file`, async ({ install, smtp }) => {
    const [latchkey, port] = [install(), await freePort()];
    const [own, lookalike] = [await makeSelfSigned(latchkey.folder, "mail"), await makeSelfSigned(install().folder, "mail")];
    let logins = 0;
    const counted: typeof onAuth = (...args) => (logins++, onAuth(...args));
    const serve = () => smtp.start(port, { secure, cert: readFileSync(own.cert), key: readFileSync(own.key), onAuth: counted });
    const send = async (trusted: string) => {
      latchkey.options.env = { LATCHKEY_MAIL__SMTP_URL: `${scheme}://mailer:p@ss/word@localhost:${port}`, LATCHKEY_MAIL__CA_FILE: trusted };
      const { stdout, stderr } = await latchkey.attempt(["mail", "test", EMAIL]);
      return stdout + stderr;
    };
    await serve();
    expect(await send(lookalike.cert)).toContain("mail.ca_file holds neither the server's certificate nor the CA");
    expect(logins).toBe(0);
    expect(await send(own.cert)).toContain("accepted a test mail");
    await smtp.stop();
    await expire(own);
    await serve();
    expect(await send(own.cert)).toContain("but it expired at");
    expect([logins, smtp.received]).toMatchObject([1, [{ secure: true, user: "mailer" }]]);
  });
}

test("an invitation that the server refuses goes out when an admin retries it", async ({ latchkey, person, smtp }) => {
  const port = await freePort();
  let relays = false;
  await smtp.start(port, { onRcptTo: (_, __, done) => done(relays ? null : Object.assign(new Error("Relay access denied"), { responseCode: 554 })) });
  await latchkey.restart(`mail.smtp_url = "smtp://127.0.0.1:${port}"`);
  await latchkey.cli(["user", "set-roles", EMAIL, "admin"]);
  await latchkey.cli(["user", "invite", "guest@example.com"]);
  await expect.poll(() => latchkey.sql("SELECT last_error FROM outbox")).toContain("Relay access denied");
  expect((await latchkey.attempt(["doctor"])).stdout).toMatch(/warning outbox .*given up.*Relay access denied/);
  await person.logIn();
  await person.page.goto(`${latchkey.url}/admin/mail`);
  await person.sees("Given up");
  await expectAccessible(person.page, "failed mail");
  relays = true;
  await person.button("Retry").click();
  await expect.poll(() => smtp.received).toMatchObject([{ to: "guest@example.com" }]);
  await latchkey.cli(["user", "resend-invite", "guest@example.com"]);
  await expect.poll(() => smtp.received).toHaveLength(2);
  for (const { link } of smtp.received) expect((await fetch(link)).status).toBe(200);
});

test("mail test says what is wrong with a set-up", async ({ install, smtp }) => {
  const [latchkey, port] = [install(), await freePort()];
  const { ca, options } = await secured(latchkey);
  await latchkey.addUser();
  const probe = async (url: string, trusted = true) => {
    latchkey.options.env = { LATCHKEY_MAIL__SMTP_URL: url.replace("PORT", String(port)), ...(trusted ? { LATCHKEY_MAIL__CA_FILE: ca } : {}) };
    const { code, stdout, stderr } = await latchkey.attempt(["mail", "test", EMAIL]);
    expect(stdout + stderr).not.toContain("word@");
    return `${code} ${stdout}${stderr}`;
  };
  expect(await probe("smtp://localhost:PORT")).toMatch(/^1 .*Nothing listens there/);
  await smtp.start(port, options);
  expect(await probe(`smtp://${LOGIN}localhost:PORT?tls=required`, false)).toMatch(/^1 .*not trusted: set mail.ca_file/);
  expect(await probe(`smtp://${LOGIN}127.0.0.1:PORT`)).toMatch(/^1 .*for another name/);
  expect(await probe(`smtps://${LOGIN}localhost:PORT`)).toMatch(/^1 .*use smtp:\/\//);
  expect(await probe(`smtp://${LOGIN}localhost:PORT?tls=off`)).toMatch(/^1 .*demands STARTTLS/);
  expect(await probe("smtp://mailer:wrong@localhost:PORT")).toMatch(/^1 .*refused the user name or password/);
  expect(await probe("smtp://localhost:PORT")).toMatch(/^1 .*demands a login/);
  expect(smtp.received).toEqual([]);
  expect(await probe(`smtp://${LOGIN}localhost:PORT`)).toMatch(/^0 .*accepted a test mail/);
  await smtp.stop();
  await smtp.start(port, { onRcptTo: (_, __, done) => done(new Error("No such user")) });
  expect(await probe("smtp://localhost:PORT")).toMatch(/^1 .*offers no STARTTLS/);
  expect(await probe("smtp://localhost:PORT", false)).toMatch(/^1 .*No such user.*check mail.from and the recipient/);
});

test("a request does not wait for the mail server, and its mail arrives after a restart", async ({ install, smtp }) => {
  const port = await freePort();
  const silent = createServer().listen(port, "127.0.0.1");
  const latchkey = await install({ settings: `mail.smtp_url = "smtp://127.0.0.1:${port}"` }).start();
  await latchkey.addUser();
  const connected = once(silent, "connection");
  expect((await latchkey.api("/api/auth/send-magic-link", { email: EMAIL })).status).toBe(200);
  // The answer came while the delivery still waits for a greeting.
  const [socket] = await connected;
  expect(await latchkey.sql("SELECT attempts, last_error FROM outbox")).toBe("1|");
  silent.close();
  socket.destroy();
  await expect.poll(() => latchkey.output).toContain("mail not sent");

  await latchkey.stop();
  await smtp.start(port);
  await latchkey.start();
  await expect.poll(() => smtp.received).toMatchObject([{ to: EMAIL }]);
  await expect.poll(() => latchkey.sql("SELECT COUNT(*) FROM outbox")).toBe("0");
});
