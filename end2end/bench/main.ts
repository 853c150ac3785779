// docs/performance.md gives the method, and holds the latest results.
import { mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { run } from "../support/system.ts";
import { importTable } from "./import.ts";
import { load, medians, memory, rate, send, type Subject } from "./measure.ts";
import { Ours } from "./ours.ts";
import { proxyCheck } from "./proxy-check.ts";
import { chart, number, table } from "./report.ts";
import { betterAuth, pocketBase } from "./rivals.ts";

const targets: string[][] = [];

function judge(work: string, measured: string, target: string, met: boolean): void {
  targets.push([work, measured, target, met ? "met" : "**missed**"]);
  console.error(`  ${work}: ${measured}`);
}

async function footprint(subject: Subject): Promise<{ idle: number; peak: number }> {
  await subject.restart();
  await send(subject.port, subject.checks[0]);
  await sleep(3000);
  const idle = memory(subject.pid, "VmRSS");
  await load(subject, subject.logins, 500);
  const peak = memory(subject.pid, "VmHWM");
  await subject.restart();
  return { idle, peak };
}

console.error("Filling Latchkey with 100,000 users and 10,000 sessions");
const ours = await new Ours().start();
const imported = await ours.growTo(100_000);
await ours.makeSessions();
const subjects = [ours, await pocketBase(), await betterAuth()];

console.error("Measuring all three");
const hashAlone = async (): Promise<number> => Number((await run(process.env.HASH_RATE ?? "hash-rate", [])).stdout);
const otherRoutes = ["/healthz", "/api/authz/forward"].map((path) => rate(ours, ours.checksAt(path), 64));
const [empty, forward, ...checkRates] = await medians([...otherRoutes, ...subjects.map((subject) => rate(subject, subject.checks, 64))]);
const [ceiling, ...loginRates] = await medians([hashAlone, ...subjects.map((subject) => rate(subject, subject.logins, 8))]);
const all = [];
for (const [index, subject] of subjects.entries()) all.push({ name: subject.name, checks: checkRates[index], logins: loginRates[index], ...(await footprint(subject)) });
await Promise.all(subjects.slice(1).map((rival) => rival.stop()));
const [own, pocket] = all;

for (const [path, checks] of [["/api/auth/session", own.checks], ["/api/authz/forward", forward]] as const) {
  judge(`Session checks, \`${path}\``, `${number(checks)} a second: ${number(checks / pocket.checks, 1)} times PocketBase`, "5 times", checks >= 5 * pocket.checks);
  judge("The same, stretch target", `${number(checks / pocket.checks, 1)} times PocketBase`, "10 times", checks >= 10 * pocket.checks);
}
targets.push(["`/healthz`, which reads nothing", `${number(empty)} a second: ${number(empty / pocket.checks, 1)} times PocketBase`, "none", ""]);
const proxied = await proxyCheck();
judge("An app's check against the shared cookie's", `${number(proxied.ratio, 2)} times, at ${number(proxied.rate)} a second`, "1 time", proxied.ratio >= 1);
judge("Logins against the hash alone", `${number((100 * own.logins) / ceiling)}% of ${number(ceiling)} a second`, "85%", own.logins >= 0.85 * ceiling);
judge("Logins against PocketBase", `${number(own.logins / pocket.logins, 1)} times`, "2.5 times", own.logins >= 2.5 * pocket.logins);
const [flood, during] = await Promise.all([load(ours, ours.logins, 64, 12), sleep(1000).then(() => load(ours, ours.checks, 4, 10))]);
judge("Session check p99 during a flood of logins", `${number(during.p99, 1)} ms, at ${number(during.rate)} checks and ${number(flood.rate)} logins a second`, "25 ms", during.p99 < 25 && !during.failed);
judge("Memory, idle", `${number(own.idle)} MB`, "20 MB", own.idle <= 20);
judge("Memory, 500 parallel logins", `${number(own.peak)} MB`, "80 MB", own.peak <= 80);

const page = await ours.loginPage();
judge("Login page painted and usable", `${number(page.painted)} ms; script takes over at ${number(page.hydrated)} ms`, "1,000 ms", page.painted < 1000);
judge("HTML and CSS", `${number(page.markup / 1000, 1)} KB`, "14 KB", page.markup < 14_000);
judge("Script, wasm and texts", `${number(page.script / 1000)} KB`, "260 KB", page.script < 260_000);
judge("Import of 100,000 users", `${number(imported.seconds, 1)} s; slowest login meanwhile ${number(imported.slowestLogin)} ms`, "10 s", imported.seconds < 10);
for (const [route, known, unknown] of await ours.timings()) {
  const gap = Math.abs(known / unknown - 1) * 100;
  judge(`Known and unknown account, \`/api/${route}\``, `${number(known, 1)} and ${number(unknown, 1)} ms: ${number(gap, 1)}% apart`, "5%", gap <= 5);
}

console.error("Growing a copy to 1,000,000 users");
const large = await ours.copy();
await large.growTo(1_000_000);
await large.restart();
for (const [work, kind, connections] of [["Login", "logins", 8], ["Session check", "checks", 64], ["Admin search", "searches", 4]] as const) {
  const [before, after] = await medians([ours, large].map((subject) => rate(subject, subject[kind], connections)));
  judge(`${work} at 1,000,000 users`, `${number(before / after, 2)} times its cost at 100,000`, "1.5 times", before / after <= 1.5);
}
for (const subject of [ours, large]) await subject.walkUsers();
const [near, first, last] = await medians([rate(ours, ours.pages.slice(0, 1000), 4), rate(large, large.pages.slice(0, 1000), 4), rate(large, large.pages.slice(-1000), 4)]);
const paging = `first pages ${number(near / first, 2)} and last pages ${number(near / last, 2)} times their cost at 100,000; ${number(last)} pages a second`;
judge("Admin API paging at 1,000,000 users", paging, "1.5 times", near / Math.min(first, last) <= 1.5);
await Promise.all([ours.stop(), large.stop()]);

console.error("Importing up to 1,000,000 users");
const imports = await importTable();

const measures: [string, number[]][] = [
  ["Session checks a second", all.map(({ checks }) => checks)],
  ["Password logins a second", all.map(({ logins }) => logins)],
  ["Memory when idle, MB", all.map(({ idle }) => idle)],
  ["Memory under 500 parallel logins, MB", all.map(({ peak }) => peak)],
];
const names = all.map(({ name }) => name);
const report = [
  `Measured on ${cpus().length} cores (${cpus()[0].model.trim()}), shared by the server and wrk.\n`,
  table(["", ...names], measures.map(([title, values]) => [title, ...values.map((value) => number(value))])),
  table(["Work", "Measured", "Target", ""], targets),
  imports,
].join("\n");
mkdirSync("../target/bench", { recursive: true });
writeFileSync("../target/bench/results.md", report);
writeFileSync("../target/bench/performance.svg", chart(names, measures));
console.log(`\n${report}\nThis is saved, with a chart, in target/bench/.`);
