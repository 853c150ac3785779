import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse, parseAllDocuments } from "yaml";
import { cli, inCheckout, logIn, setUp, STATIC_BINARY, test } from "../support/container-fixtures.ts";
import { Container, succeed } from "../support/container.ts";
import { EMAIL, expect, PASSWORD } from "../support/fixtures.ts";
import { BINARY } from "../support/latchkey.ts";
import { freePort, makeCertificates, run } from "../support/system.ts";

const DATA = "/var/lib/latchkey";
const ROOTS = "/etc/ssl/certs/ca-certificates.crt";
const LOCAL = "http://localhost:3000";
/** The first command in docs/containers.md. */
const TRIAL = { LATCHKEY_PUBLIC_URL: LOCAL, LATCHKEY_ALLOW_INSECURE_HTTP: "true" };

test("the image holds the binary, public CA roots and an empty data folder, and nothing else", async ({ image }) => {
  expect(image.layers).toHaveLength(1);
  const [layer] = image.layers;
  const listing = (await succeed(["tar", "--numeric-owner", "-tvf", layer])).trim().split("\n");
  expect(listing.map((line) => line.replace(/^(\S+ \S+) .* /, "$1 "))).toEqual([
    "drwxr-xr-x 0/0 etc/",
    "drwxr-xr-x 0/0 etc/ssl/",
    "drwxr-xr-x 0/0 etc/ssl/certs/",
    "-rw-r--r-- 0/0 etc/ssl/certs/ca-certificates.crt",
    "drwxr-xr-x 0/0 usr/",
    "drwxr-xr-x 0/0 usr/local/",
    "drwxr-xr-x 0/0 usr/local/bin/",
    "-rwxr-xr-x 0/0 usr/local/bin/latchkey",
    "drwxr-xr-x 0/0 var/",
    "drwxr-xr-x 0/0 var/lib/",
    "drwx------ 65532/65532 var/lib/latchkey/",
  ]);

  const certificates = (text: string) => text.match(/-----BEGIN[^]*?END CERTIFICATE-----/g)?.sort();
  const mozilla = "/usr/share/ca-certificates/mozilla";
  const published = readdirSync(mozilla).map((name) => readFileSync(join(mozilla, name), "utf8"));
  expect(certificates(await succeed(["tar", "-xOf", layer, ROOTS.slice(1)]))).toEqual(certificates(published.join("\n")));

  const version = (await succeed([STATIC_BINARY, "--version"])).trim().replace("latchkey ", "");
  expect(image.name).toBe(`localhost/latchkey:${version}`);
  const { User, Volumes, ExposedPorts, Labels } = image.config;
  expect([User, Volumes, ExposedPorts]).toEqual(["65532:65532", { [DATA]: {} }, { "3000/tcp": {} }]);
  expect(Labels).toMatchObject({ "org.opencontainers.image.title": "Latchkey", "org.opencontainers.image.version": version });
});

test("no image is made of a binary that could not run in it", async () => {
  const archive = test.info().outputPath("image.tar");
  for (const [binary, cause] of [[BINARY, "is linked dynamically"], [inCheckout("README.md"), "is not a Linux program"]]) {
    const { code, stderr } = await run(inCheckout("scripts/image"), ["--binary", binary, "--output", archive]);
    expect([code, stderr, existsSync(archive)]).toEqual([1, expect.stringContaining(cause), false]);
  }
});

test("a container is set up in a browser, reports its health, and leaves its data to the next", async ({ host, image, browse }) => {
  const options = { env: TRIAL, mounts: [await Container.newVolume(host, image, DATA)] };
  const first = await new Container(host, image, options).start();
  // Not 127.0.0.1: an engine reaches the container at an address of its own.
  const page = await browse("127.0.0.2:3000");
  await setUp(page, first, LOCAL);
  await cli(first, ["user", "add", "grace@example.com", "--password-stdin"], `${PASSWORD}\n`);

  const [form, program, ...args] = image.config.Healthcheck.Test;
  expect([form, program]).toEqual(["CMD", ...image.config.Entrypoint]);
  expect(await first.exec([program, ...args])).toMatchObject({ code: 0 });
  // Process 1 ignores a signal that it has no handler for.
  expect(await first.stop("SIGTERM")).toBe(0);
  expect(await first.run(...args)).toMatchObject({ code: 1, stderr: expect.stringContaining("3000") });

  const second = await new Container(host, image, options).start();
  await page.reload();
  await expect(page).toHaveURL(`${LOCAL}/admin`);
  await page.context().clearCookies();
  await page.goto(`${LOCAL}/login`);
  await logIn(page, "grace@example.com");
  await expect(page).toHaveURL(`${LOCAL}/dashboard`);
  expect(second.output).not.toContain("/setup?token=");
});

test("a backup from one container is restored into another's new volume", async ({ host, image }) => {
  const [lost, fresh] = [await Container.newVolume(host, image, DATA), await Container.newVolume(host, image, DATA)];
  const old = await new Container(host, image, { env: TRIAL, mounts: [lost] }).start();
  await cli(old, ["user", "add", EMAIL]);
  await cli(old, ["backup", "copy.db"]);
  const saved = host.newFolder();
  await host.run("cp", join(lost.source, "copy.db"), join(lost.source, "secret.key"), saved);
  await host.run("chown", "-R", image.config.User, saved);
  await old.stop();

  const restorer = new Container(host, image, { env: TRIAL, mounts: [fresh, { source: saved, target: "/backup", readOnly: true }] });
  expect(await restorer.run("restore", "/backup/copy.db", "--key", "/backup/secret.key")).toMatchObject({ code: 0 });
  expect(await cli(await new Container(host, image, { env: TRIAL, mounts: [fresh] }).start(), ["user", "list"])).toContain(EMAIL);
});

test("the static binary finds a mail server by the hosts file and by DNS, and trusts the image's CA roots", async ({ host, image, smtp }) => {
  const { ca, cert, key } = await makeCertificates(host.newFolder(), ["listed.test", "served.test"]);
  const port = await freePort();
  await smtp.start(port, { secure: true, cert: readFileSync(cert), key: readFileSync(key) });
  await host.offer(465, port);
  await host.serve(host.command("dnsmasq", "--no-daemon", "--conf-file=/dev/null", "--no-resolv", "--no-hosts", "--local=/test/", "--host-record=served.test,127.0.0.1"), "started");

  const file = (target: string, text: string) => ({ source: host.newFile(text), target });
  const mounts = [await Container.newVolume(host, image, DATA), file("/etc/hosts", "127.0.0.1 listed.test\n"), file("/etc/resolv.conf", "nameserver 127.0.0.1\n")];
  const send = async (name: string): Promise<string> => {
    const env = { ...TRIAL, LATCHKEY_MAIL__SMTP_URL: `smtps://${name}:465` };
    const { code, stdout, stderr } = await new Container(host, image, { env, mounts }).run("mail", "test", EMAIL);
    return `${code} ${stdout}${stderr}`;
  };
  expect(await send("listed.test")).toMatch(/^1 .*not trusted/s);
  mounts.push(file(ROOTS, readFileSync(ca, "utf8")));
  expect(await send("unknown.test")).toMatch(/^1 .*failed to lookup address/s);
  for (const name of ["listed.test", "served.test"]) expect(await send(name)).toMatch(/^0 .*accepted a test mail/s);
  expect(smtp.received).toMatchObject([{ to: EMAIL }, { to: EMAIL }]);
});

test("the Compose file's Latchkey and Caddyfile protect its app", async ({ host, image, browse, app }) => {
  const text = readFileSync(inCheckout("deploy/compose/compose.yaml"), "utf8");
  const { services, networks } = parse(text, { merge: true });
  const { environment: env, volumes } = services.latchkey;
  expect(services.latchkey.image).toBe(image.name);
  expect(Object.keys(services).filter((name) => services[name].ports)).toEqual(["caddy"]);
  expect([services.latchkey.networks, services.caddy.networks, services.whoami.networks]).toEqual([["login"], ["login", "apps"], ["apps"]]);
  const latchkey = await new Container(host, image, { env, mounts: [await Container.newVolume(host, image, volumes[0].split(":")[1])] }).start();

  const caddyfile = readFileSync(inCheckout("deploy/compose/Caddyfile"), "utf8");
  const command = /Made by: latchkey (.*)/.exec(text)![1];
  expect(caddyfile, `deploy/compose/Caddyfile is not what "latchkey ${command}" prints`).toBe(await cli(latchkey, command.split(" ")));

  // A connection to one of the host's own addresses also comes from it, so Caddy's are from the network `login`.
  const address = networks.login.ipam.config[0].subnet.replace(/0\/\d+$/, "2");
  await host.addAddress(address);
  await host.offer(Number(services.whoami.command.at(-1)), app.port);
  const folder = host.newFolder();
  writeFileSync(join(folder, "hosts"), `${address} latchkey\n127.0.0.1 whoami\n`);
  writeFileSync(join(folder, "Caddyfile"), `{\nadmin off\nlocal_certs\nskip_install_trust\n}\n${caddyfile}`);
  const caddy = 'cd "$0" && mount --bind hosts /etc/hosts && XDG_DATA_HOME=$0 XDG_CONFIG_HOME=$0 exec caddy-current run';
  await host.serve(host.command("unshare", "--mount", "sh", "-c", caddy, folder), "serving initial configuration");
  const visitor = "127.0.0.77";
  const page = await browse("127.0.0.1:443", visitor);
  // Caddy makes its certificates once it runs.
  for (const url of [env.LATCHKEY_PUBLIC_URL, env.LATCHKEY_APPS__WHOAMI__URL]) await expect(() => page.goto(url)).toPass({ timeout: 20_000 });

  await setUp(page, latchkey, env.LATCHKEY_PUBLIC_URL);
  await page.context().clearCookies();
  await page.goto(`${env.LATCHKEY_APPS__WHOAMI__URL}/page?n=1`);
  expect([new URL(page.url()).origin, app.reached]).toEqual([env.LATCHKEY_PUBLIC_URL, []]);
  await logIn(page);
  await expect(page).toHaveURL(`${env.LATCHKEY_APPS__WHOAMI__URL}/page?n=1`);
  expect(JSON.parse(await page.locator("body").innerText())).toMatchObject({ "remote-email": EMAIL, "remote-groups": "admin" });
  const audit = await cli(latchkey, ["audit"]);
  expect(audit).toContain(visitor);
  expect(audit).not.toContain(address);
});

test("the Kubernetes manifest's parts fit, and its pod starts, answers its probes and is restored", async ({ host, image }) => {
  const documents = parseAllDocuments(readFileSync(inCheckout("deploy/kubernetes.yaml"), "utf8")).map((document) => document.toJS());
  const [claim, deployment, service, ingress] = ["PersistentVolumeClaim", "Deployment", "Service", "Ingress"].map((kind) => documents.find((it) => it.kind === kind));
  const { metadata, spec: pod } = deployment.spec.template;
  const [spec] = pod.containers;
  const [{ name: portName, containerPort }] = spec.ports;
  const env = Object.fromEntries(spec.env.map(({ name, value }: Record<string, string>) => [name, value]));
  const [rule] = ingress.spec.rules;
  expect(spec.image).toBe(image.name);
  expect([deployment.spec.selector.matchLabels, service.spec.selector]).toEqual([metadata.labels, metadata.labels]);
  expect(service.spec.ports[0].targetPort).toBe(portName);
  expect(rule.http.paths[0].backend.service).toEqual({ name: service.metadata.name, port: { name: service.spec.ports[0].name } });
  expect([`https://${rule.host}`, ingress.spec.tls[0].hosts]).toEqual([env.LATCHKEY_PUBLIC_URL, [rule.host]]);

  // As the kubelet leaves them: root's, and open to `fsGroup`.
  const { runAsUser, runAsGroup, fsGroup } = pod.securityContext;
  const mounts = [];
  for (const { name, mountPath, readOnly } of spec.volumeMounts) {
    const { secret, persistentVolumeClaim } = pod.volumes.find((volume: { name: string }) => volume.name === name);
    const source = host.newFolder();
    if (secret) writeFileSync(join(source, "secret.key"), `${randomBytes(32).toString("hex")}\n`, { mode: secret.defaultMode });
    else expect(persistentVolumeClaim.claimName).toBe(claim.metadata.name);
    await host.run("chown", "-R", `0:${fsGroup}`, source);
    await host.run("chmod", "2775", source);
    mounts.push({ source, target: mountPath, readOnly });
  }
  const container = await new Container(host, image, { env, mounts, user: `${runAsUser}:${runAsGroup}` }).start();

  for (const { httpGet } of [spec.startupProbe, spec.livenessProbe, spec.readinessProbe]) {
    expect(httpGet.port).toBe(portName);
    const url = `http://127.0.0.2:${containerPort}${httpGet.path}`;
    expect(await host.run("curl", "--silent", "--noproxy", "*", "--output", "/dev/null", "--write-out", "%{http_code}", url)).toBe("200");
  }
  await expect.poll(() => container.output).toContain(`${env.LATCHKEY_PUBLIC_URL}/setup?token=`);
  await cli(container, ["user", "add", EMAIL]);
  const stored = await host.run("find", mounts[0].source, "-type", "f");
  expect(stored).toContain("latchkey.db");
  expect(stored).not.toContain("secret.key");

  await cli(container, ["backup", "data/copy.db"]);
  await cli(container, ["user", "add", "later@example.com"]);
  await container.stop();
  expect(await container.run("restore", "data/copy.db")).toMatchObject({ code: 0 });

  // A pod without `enableServiceLinks: false` is also told of the Service, in variables that look like settings.
  const [ip, { port }] = ["127.0.0.3", service.spec.ports[0]];
  const links = {
    SERVICE_HOST: ip,
    SERVICE_PORT: port,
    SERVICE_PORT_HTTP: port,
    PORT: `tcp://${ip}:${port}`,
    [`PORT_${port}_TCP`]: `tcp://${ip}:${port}`,
    [`PORT_${port}_TCP_PROTO`]: "tcp",
    [`PORT_${port}_TCP_PORT`]: port,
    [`PORT_${port}_TCP_ADDR`]: ip,
  };
  for (const [name, value] of Object.entries(links)) env[`${service.metadata.name.toUpperCase()}_${name}`] = value;
  expect((await cli(await container.start(), ["user", "list"])).match(/\S+@\S+/g)).toEqual([EMAIL]);
});
