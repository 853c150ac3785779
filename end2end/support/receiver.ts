import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { buffer } from "node:stream/consumers";
import { expect } from "@playwright/test";
import { Webhook } from "standardwebhooks";
import { type Certificates, freePort } from "./system.ts";

export interface Payload {
  type: string;
  timestamp: string;
  data: {
    id: number;
    userId: string | null;
    user: { id: string; email: string; name: string | null; username: string | null; roles: string[] } | null;
    identifier: string | null;
    actor: string | null;
    detail: string | null;
    ip: string | null;
    userAgent: string | null;
  };
}

/** One attempt at a delivery. */
export interface Message extends Payload {
  /** The header `webhook-id`. */
  id: string;
  headers: Record<string, string>;
  body: Buffer;
  /** Until the answer has ended, or the sender has hung up. */
  open: boolean;
}

export function newSecret(): string {
  return `whsec_${randomBytes(32).toString("base64")}`;
}

/** A webhook's receiver on loopback, which verifies with the npm package standardwebhooks. */
export class Receiver {
  readonly secret = newSecret();
  /** Each attempt that verified, however it was answered. */
  readonly messages: Message[] = [];
  /** The answer to the requests that follow. With "hang" they get none; with "drip", 200 and a body without end. */
  status: number | "hang" | "drip" = 204;
  port = 0;
  private readonly unverified: string[] = [];
  private readonly held: ServerResponse[] = [];
  private server?: Server;

  /** With a certificate, it speaks https. */
  constructor(private readonly certificates?: Certificates) {}

  get url(): string {
    return this.certificates ? `https://localhost:${this.port}/hook` : `http://127.0.0.1:${this.port}/hook`;
  }

  settings(name: string, events: string[] | "*" = "*"): string {
    return `[webhooks.${name}]\nurl = "${this.url}"\nsecret = "${this.secret}"\nevents = ${JSON.stringify(events)}\n`;
  }

  /** After a stop, on the same port. */
  async start(): Promise<this> {
    this.port ||= await freePort();
    const tls = this.certificates;
    this.server = tls ? createTlsServer({ cert: readFileSync(tls.cert), key: readFileSync(tls.key) }) : createServer();
    this.server.on("request", (request, response) => {
      buffer(request).then((body) => this.receive(request, body, response), () => response.destroy());
    });
    await once(this.server.listen(this.port, "127.0.0.1"), "listening");
    return this;
  }

  /** Fails the test if any request did not verify. */
  stop(): void {
    this.server?.close().closeAllConnections();
    expect.soft(this.unverified, "requests that did not verify").toEqual([]);
  }

  /** Answers the requests that hang, and those that follow, with 204. */
  release(): void {
    this.status = 204;
    for (const response of this.held.splice(0)) response.writeHead(204).end();
  }

  /** Waits until there are `count` messages or more, and returns them. */
  async received(count: number, timeout?: number): Promise<Message[]> {
    await expect.poll(() => this.messages.length, { message: `messages at ${this.url}`, intervals: [50], timeout }).toBeGreaterThanOrEqual(count);
    return [...this.messages];
  }

  private receive(request: IncomingMessage, body: Buffer, response: ServerResponse): void {
    const headers = request.headers as Record<string, string>;
    let payload: Payload;
    try {
      payload = new Webhook(this.secret).verify(body, headers) as Payload;
    } catch (error) {
      this.unverified.push(`${String(error)}: ${body.toString()}`);
      response.writeHead(400).end();
      return;
    }
    const message: Message = { ...payload, id: headers["webhook-id"], headers, body, open: true };
    this.messages.push(message);
    response.on("close", () => (message.open = false));
    if (this.status === "drip") {
      response.writeHead(200).flushHeaders();
      const drip = setInterval(() => response.write("."), 100);
      response.on("close", () => clearInterval(drip));
    } else if (this.status === "hang") {
      this.held.push(response);
    } else {
      response.writeHead(this.status).end();
    }
  }
}
