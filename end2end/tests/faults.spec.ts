import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { lockedBySomeoneElse, ROUNDS, SmallDisk, Wire } from "../support/faults.ts";
import { EMAIL, expect, onBothDatabases, PASSWORD, test, WRONG } from "../support/fixtures.ts";
import type { Answer, Latchkey } from "../support/latchkey.ts";
import { run } from "../support/system.ts";

const settings = "throttle.per_ip = 'off'\nlockout.rules = []\npassword.history = 0";
test.use({ settings });
test.setTimeout(180_000 * ROUNDS);

const session = async (latchkey: Latchkey, token: string) => (await latchkey.api("/api/auth/session", undefined, token)).status;

function expectUnavailable({ status, body, headers }: Answer): void {
  expect([status, body.code, headers.get("retry-after"), headers.get("set-cookie")]).toEqual([503, "unavailable", "2", null]);
}

onBothDatabases(() => {
  test("all that was acknowledged survives kill -9, and no ended session returns", async ({ latchkey }) => {
    await latchkey.addUser("changer@example.com");
    let password = PASSWORD;
    for (let round = 0; round < 3 * ROUNDS; round++) {
      const [signedUp, ended, live]: string[][] = [[], [], []];
      let attempted = password;
      const acknowledged = async (answer: Promise<Answer>) => {
        expect((await answer).status).toBe(200);
        return (await answer).body;
      };
      // Each step repeats until the server is gone, which `fetch` reports as a TypeError.
      const work = [
        async (n: number) => {
          await acknowledged(latchkey.api("/api/auth/register", { email: `new-${round}-${n}@example.com`, password: PASSWORD }));
          signedUp.push(`new-${round}-${n}@example.com`);
        },
        async (n: number) => {
          const { token } = await acknowledged(latchkey.login());
          if (n % 2) return live.push(token);
          await acknowledged(latchkey.api("/api/auth/logout", {}, token));
          ended.push(token);
        },
        async (n: number) => {
          const [own, other] = [await acknowledged(latchkey.login("changer@example.com", password)), await acknowledged(latchkey.login("changer@example.com", password))];
          attempted = `password ${round} ${n}`;
          await acknowledged(latchkey.api("/api/users/change-password", { currentPassword: password, newPassword: attempted }, own.token));
          password = attempted;
          ended.push(other.token);
        },
      ].map(async (step) => {
        try {
          for (let n = 0; ; n++) await step(n);
        } catch (error) {
          if (!(error instanceof TypeError)) throw error;
        }
      });
      await expect.poll(() => signedUp.length > 1 && live.length > 0 && password.startsWith(`password ${round} `), { intervals: [10] }).toBe(true);
      await sleep((round * 37) % 200);
      await latchkey.stop("SIGKILL");
      await Promise.all(work);
      await latchkey.start();

      expect((await latchkey.sql("SELECT email FROM signups")).split("\n")).toEqual(expect.arrayContaining(signedUp));
      for (const token of ended) expect(await session(latchkey, token)).toBe(401);
      for (const token of live) expect(await session(latchkey, token)).toBe(200);
      // A change that was cut off before its answer may have gone either way.
      if ((await latchkey.login("changer@example.com", attempted)).status === 200) password = attempted;
      expect((await latchkey.login("changer@example.com", password)).status).toBe(200);
    }
    // A mail that was on its way at a kill is tried again after half a minute.
    await expect.poll(() => latchkey.sql("SELECT COUNT(*) FROM outbox"), { timeout: 80_000 }).toBe("0");
  });

  test("while the database is away nobody gets in, and its return needs no restart", async ({ latchkey, postgres }) => {
    const [wire, env] = [new Wire(), latchkey.options.env ?? {}];
    if (postgres) env.LATCHKEY_DATABASE_URL = await wire.to(env.LATCHKEY_DATABASE_URL);
    await latchkey.restart(settings.replace("lockout.rules = []", ""));
    const outages = postgres ? [wire.outage("cut"), wire.outage("silent")] : [lockedBySomeoneElse(latchkey.database)];
    for (let round = 0; round < ROUNDS; round++) {
      for (const outage of outages) {
        const { token } = (await latchkey.login()).body;
        await outage.begin();
        const attempts = [latchkey.login(), latchkey.login(EMAIL, WRONG), latchkey.api("/api/auth/logout", {}, token)];
        // SQLite's readers go on while its writer is shut out.
        if (postgres) attempts.push(latchkey.api("/api/authz/nginx", undefined, token), latchkey.api("/readyz"));
        (await Promise.all(attempts)).forEach(expectUnavailable);
        expect((await fetch(`${latchkey.url}/healthz`)).status).toBe(200);
        await outage.end();
        await expect.poll(() => session(latchkey, token)).toBe(200);
        expect((await latchkey.login(EMAIL, WRONG)).body.remainingAttempts).toBe(4);
      }
    }
    expect(await latchkey.sql("SELECT COUNT(*) FROM sessions")).toBe(String(ROUNDS * outages.length));
  });

  test("a full disk is a temporary issue that loses nothing", async ({ install, postgres }) => {
    test.skip(!SmallDisk.available, "this system does not allow user namespaces");
    const disk = new SmallDisk();
    await disk.mounted;
    const env: Record<string, string> = postgres ? { LATCHKEY_DATABASE_URL: await disk.startPostgres() } : { LATCHKEY_DATA_DIR: disk.path };
    const latchkey = install({ settings, env });
    latchkey.options.wrapper = disk.wrapper(latchkey.folder);
    try {
      await (await latchkey.start()).addUser();
      const tokens: string[] = [];
      for (let round = 0; round < ROUNDS; round++) {
        disk.fill();
        // Writes succeed for as long as they fit in what the database has already.
        let answer;
        while ((answer = await latchkey.login()).status === 200) tokens.push(answer.body.token);
        expectUnavailable(answer);
        expect(await latchkey.readiness()).toBe(503);
        disk.free();
        // With no login to show it, as a load balancer would send none.
        await expect.poll(() => latchkey.readiness()).toBe(200);
        tokens.push((await latchkey.login()).body.token);
      }
      expect(latchkey.output).toMatch(/disk is full|No space left/);
      for (const token of tokens) expect(await session(latchkey, token)).toBe(200);
      expect((await latchkey.api("/api/users/sessions", undefined, tokens[0])).body.sessions).toHaveLength(Math.min(tokens.length, 100));
    } finally {
      await latchkey.stop();
      await disk.dispose();
    }
  });

  test("a backup to a disk that is nearly full is whole, or fails and leaves nothing", async ({ latchkey }) => {
    test.skip(!SmallDisk.available, "this system does not allow user namespaces");
    await latchkey.cli(["user", "import", "-"], `email\n${Array.from({ length: 5000 }, (_, n) => `u${n}@example.com`).join("\n")}`);
    const disk = new SmallDisk();
    await disk.mounted;
    const [wrapper, outcomes] = [disk.wrapper(latchkey.folder), new Set<number | null>()];
    latchkey.options.wrapper = wrapper;
    try {
      for (let room = 1 << 19; !outcomes.has(0); room += 1 << 19) {
        disk.fill(room);
        const { code, stderr } = await latchkey.attempt(["backup", `${disk.path}/copy.db`]);
        outcomes.add(code);
        expect(disk.files().sort(), stderr).toEqual(code === 0 ? ["copy.db", "filler"] : ["filler"]);
        disk.free();
      }
      const read = await run(wrapper[0], [...wrapper.slice(1), "sqlite3", `${disk.path}/copy.db`, "PRAGMA integrity_check; SELECT COUNT(*) FROM users"]);
      expect([read.stdout, [...outcomes]]).toEqual(["ok\n5001\n", [1, 0]]);
    } finally {
      await disk.dispose();
    }
  });
});

async function say(latchkey: Latchkey, words: string): Promise<Socket> {
  const socket = connect(latchkey.port, "127.0.0.1");
  await once(socket, "connect");
  socket.write(words);
  return socket;
}

test("slow clients are cut off, and an oversized body is refused before it is sent", async ({ latchkey }) => {
  await latchkey.restart("http.read_timeout = '1s'");
  const post = (length: number) => `POST /api/auth/login HTTP/1.1\r\nHost: x\r\nContent-Length: ${length}\r\n\r\n`;
  const [mute, half, dripping, slowBody, huge] = await Promise.all(["", "GET /login HTTP/1.1\r\nHo", "GET /login HTTP/1.1\r\nX: ", `${post(100)}{`, post(1e9)].map((words) => say(latchkey, words)));
  const drip = setInterval(() => dripping.write("x"), 100);
  const hungUp = new Promise((resolve) => dripping.on("error", () => {}).on("close", resolve).resume()).then(() => clearInterval(drip));
  expect(await Promise.all([mute, half, slowBody, huge].map((socket) => text(socket)))).toEqual([
    "",
    "",
    expect.stringContaining("did not arrive in time"),
    expect.stringMatching(/^HTTP\/1.1 413 .*too_large/s),
  ]);
  await hungUp;
});

test("a GET's body is neither waited for nor read", async ({ latchkey }) => {
  for (const path of ["/login", "/admin", "/oauth/authorize"]) {
    const socket = await say(latchkey, `GET ${path} HTTP/1.1\r\nHost: x\r\nConnection: close\r\nContent-Length: 1000000\r\n\r\nx`);
    expect(await text(socket)).toMatch(/^HTTP\/1.1 (200|303|400)/);
  }
});

test("connections past the limit are shed with 503 and Retry-After", async ({ latchkey }) => {
  await latchkey.restart("http.max_connections = 3");
  const held = await Promise.all([1, 2, 3].map(() => say(latchkey, "")));
  const shed = await fetch(`http://127.0.0.1:${latchkey.port}/healthz`);
  expect([shed.status, shed.headers.get("retry-after")]).toEqual([503, "2"]);
  held.forEach((socket) => socket.destroy());
  await expect.poll(async () => (await fetch(`${latchkey.url}/healthz`)).status).toBe(200);
});
