import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect } from "@playwright/test";
import { firstLine, freePort, type Output, run } from "./system.ts";

const IS_ROOT = process.getuid?.() === 0;

/** The `config` of an image. */
export interface ImageConfig {
  User: string;
  Env: string[];
  Entrypoint: string[];
  Cmd: string[];
  WorkingDir: string;
  Volumes: Record<string, object>;
  ExposedPorts: Record<string, object>;
  Labels: Record<string, string>;
  Healthcheck: { Test: string[] };
}

export interface Image {
  name: string;
  config: ImageConfig;
  /** Tar files, the lowest first. */
  layers: string[];
}

export async function succeed([program, ...args]: string[]): Promise<string> {
  const { code, stdout, stderr } = await run(program, args);
  expect(code, `${program} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Reads an archive as `docker load` does. */
export async function loadImage(archive: string, folder: string): Promise<Image> {
  await succeed(["tar", "-xf", archive, "-C", folder]);
  const read = (name: string) => JSON.parse(readFileSync(join(folder, name), "utf8"));
  const [{ RepoTags, Config, Layers }] = read("manifest.json");
  return { name: RepoTags[0], config: read(Config).config, layers: Layers.map((layer: string) => join(folder, layer)) };
}

/** A network namespace with no way out, so that a deployment's own addresses and ports can be used as they are. */
export class Host {
  readonly folder = mkdtempSync(join(tmpdir(), "latchkey-host-"));
  private readonly holder = spawn("unshare", [...(IS_ROOT ? [] : ["--map-auto", "--map-root-user"]), "--net", "sh", "-c", "ip link set lo up && echo up && exec cat"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  readonly ready = firstLine(this.holder);
  readonly containers: Container[] = [];
  private readonly services: ChildProcess[] = [];

  /** Makes a command run on this host, as its root. */
  command(...words: string[]): string[] {
    return ["nsenter", `--target=${this.holder.pid}`, "--net", ...(IS_ROOT ? [] : ["--user", "--preserve-credentials"]), ...words];
  }

  run(...words: string[]): Promise<string> {
    return succeed(this.command(...words));
  }

  newFolder(): string {
    return mkdtempSync(join(this.folder, "folder-"));
  }

  newFile(text: string): string {
    const file = join(this.newFolder(), "file");
    writeFileSync(file, text, { mode: 0o644 });
    return file;
  }

  async addAddress(address: string): Promise<void> {
    await this.run("ip", "address", "add", `${address}/32`, "dev", "lo");
  }

  /** Starts a program that lasts as long as the host, and waits until its log says `ready`. */
  async serve([program, ...args]: string[], ready: string): Promise<void> {
    const child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"] });
    this.services.push(child);
    let log = "";
    child.on("error", (error) => (log += error.message)).stderr.on("data", (chunk: Buffer) => (log += chunk.toString()));
    await expect.poll(() => log, { intervals: [50] }).toContain(ready);
  }

  /** Returns a port of the tests' own loopback that leads to `address` on this host. */
  async publish(address: string, from = "127.0.0.1"): Promise<number> {
    const [port, socket] = [await freePort(), join(this.newFolder(), "socket")];
    await this.serve(this.command("socat", "-d", "-d", `UNIX-LISTEN:${socket},fork`, `TCP:${address},bind=${from}`), "listening");
    await this.serve(["socat", "-d", "-d", `TCP-LISTEN:${port},bind=127.0.0.1,reuseaddr,fork`, `UNIX-CONNECT:${socket}`], "listening");
    return port;
  }

  /** The reverse: `port` on this host leads to one of the tests' own servers. */
  async offer(port: number, ownPort: number): Promise<void> {
    const socket = join(this.newFolder(), "socket");
    await this.serve(["socat", "-d", "-d", `UNIX-LISTEN:${socket},fork`, `TCP:127.0.0.1:${ownPort}`], "listening");
    await this.serve(this.command("socat", "-d", "-d", `TCP-LISTEN:${port},fork`, `UNIX-CONNECT:${socket}`), "listening");
  }

  async dispose(): Promise<void> {
    for (const container of this.containers) await container.stop("SIGKILL");
    for (const child of this.services) if (child.kill("SIGKILL")) await once(child, "exit");
    await this.run("rm", "-r", this.folder);
    await Promise.all([once(this.holder, "exit"), this.holder.stdin.end()]);
  }
}

export interface Mount {
  source: string;
  target: string;
  readOnly?: boolean;
}

export interface ContainerOptions {
  env?: Record<string, string>;
  mounts?: Mount[];
  /** `UID:GID`, in place of the image's. */
  user?: string;
}

/** What an engine makes of an image: its entry point as process 1, as its user, with its environment, on its own read-only files. */
export class Container {
  /** Standard output and standard error, since the last start. */
  output = "";
  private readonly root: string;
  private process?: ChildProcess;

  constructor(
    private readonly host: Host,
    private readonly image: Image,
    public options: ContainerOptions = {},
  ) {
    this.root = host.newFolder();
    host.containers.push(this);
  }

  /** A named volume, which begins as a copy of the image's folder, with its owner and mode. */
  static async newVolume(host: Host, image: Image, target: string): Promise<Mount> {
    const folder = host.newFolder();
    await unpack(host, image, folder);
    return { source: join(folder, target), target };
  }

  /** Starts the image's own command. */
  async start(): Promise<this> {
    const [program, ...args] = await this.create(this.image.config.Cmd);
    const child = (this.process = spawn(program, args));
    this.output = "";
    await new Promise<void>((ready, failed) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (chunk: Buffer) => {
          this.output += chunk.toString();
          if (this.output.includes("Latchkey is ready")) ready();
        });
      }
      child.on("error", failed).on("close", () => failed(new Error(`the container exited: ${this.output}`)));
    });
    return this;
  }

  /** Resolves to the exit code. */
  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<number | null> {
    const child = this.process;
    if (child && child.exitCode === null && child.signalCode === null) {
      process.kill(this.pid, signal);
      await once(child, "close");
    }
    return child?.exitCode ?? null;
  }

  /** As `docker run --rm IMAGE ARGS`. */
  async run(...args: string[]): Promise<Output> {
    const [program, ...rest] = await this.create(args);
    return run(program, rest);
  }

  /** As `docker exec`. */
  exec(command: string[], input = ""): Promise<Output> {
    const [program, ...args] = this.host.command(...this.launch("nsenter", `--target=${this.pid}`, "--mount", "--pid", "--root", "--wd"), ...command);
    return run(program, args, { input });
  }

  /** Of the container's process 1, as seen from outside. */
  get pid(): number {
    const outer = this.process?.pid;
    const pid = Number(readFileSync(`/proc/${outer}/task/${outer}/children`, "utf8"));
    if (!pid) throw new Error(`the container is not running: ${this.output}`);
    return pid;
  }

  /** `tool` takes on the user, and passes nothing on but the container's environment. */
  private launch(tool: "unshare" | "nsenter", ...flags: string[]): string[] {
    const [uid, gid] = (this.options.user ?? this.image.config.User).split(":");
    const env = [...this.image.config.Env, ...Object.entries(this.options.env ?? {}).map((pair) => pair.join("="))];
    return ["env", "--ignore-environment", ...env, `/usr/bin/${tool}`, `--setuid=${uid}`, `--setgid=${gid}`, ...flags, "--"];
  }

  /** Lays out the files, and returns the command that runs the entry point on them. */
  private async create(args: string[]): Promise<string[]> {
    const { host, image, root } = this;
    if (!existsSync(join(root, "proc"))) await unpack(host, image, root);
    mkdirSync(join(root, "proc"), { recursive: true });
    const devices = ["/dev/null", "/dev/random", "/dev/urandom"].map((device): Mount => ({ source: device, target: device }));
    const steps = [["mount", "--bind", "-o", "ro", root, root]];
    for (const { source, target, readOnly } of [...devices, ...(this.options.mounts ?? [])]) {
      const [point, isFolder] = [join(root, target), statSync(source).isDirectory()];
      mkdirSync(isFolder ? point : dirname(point), { recursive: true });
      if (!existsSync(point)) writeFileSync(point, "");
      steps.push(["mount", "--bind", ...(readOnly ? ["-o", "ro"] : []), source, point]);
    }
    const enter = this.launch("unshare", "--pid", "--fork", "--mount-proc", `--root=${root}`, `--wd=${image.config.WorkingDir}`);
    steps.push(["exec", ...enter, ...image.config.Entrypoint, ...args]);
    const quote = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
    return host.command("unshare", "--mount", "sh", "-c", steps.map((step) => step.map(quote).join(" ")).join(" && "));
  }
}

async function unpack(host: Host, image: Image, folder: string): Promise<void> {
  for (const layer of image.layers) await host.run("tar", "--numeric-owner", "-xf", layer, "-C", folder);
  await host.run("chmod", "755", folder);
}
