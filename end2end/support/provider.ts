import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import OidcProvider from "oidc-provider";
import { freePort } from "./system.ts";

/** A server on loopback. At 127.0.0.1 it is another site than Latchkey at localhost. */
export class Site {
  port = 0;
  private server?: Server;

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  async listen(handler: (request: IncomingMessage, response: ServerResponse) => Promise<unknown>): Promise<this> {
    this.port ||= await freePort();
    this.server = createServer((request, response) => {
      handler(request, response).catch((error: unknown) => response.destroy(error as Error));
    }).listen(this.port, "127.0.0.1");
    await once(this.server, "listening");
    return this;
  }

  stop(): void {
    this.server?.close().closeAllConnections();
  }
}

export interface Visitor {
  sub: string;
  email?: string;
  email_verified?: boolean;
  name?: string;
}

/** The npm package oidc-provider, with a page of two buttons in place of a login. */
export class Provider extends Site {
  visitor: Visitor = { sub: "grace-1", email: "grace@example.com", email_verified: true, name: "Grace" };

  get settings(): string {
    return `[providers.corp]\nlabel = 'Corp'\nissuer = '${this.url}'\nclient_id = 'latchkey'\nclient_secret = 'a secret: +%'\n`;
  }

  async start(latchkeyUrl: string): Promise<this> {
    this.port ||= await freePort();
    const provider = new OidcProvider(this.url, {
      clients: [{ client_id: "latchkey", client_secret: "a secret: +%", redirect_uris: [`${latchkeyUrl}/login/with/corp/callback`] }],
      claims: { email: ["email", "email_verified"], profile: ["name"] },
      pkce: { required: () => true },
      features: { devInteractions: { enabled: false } },
      cookies: { keys: ["for tests"] },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_, accountId) => ({ accountId, claims: () => ({ ...this.visitor, sub: accountId }) }),
    });
    const protocol = provider.callback();
    return this.listen(async (request, response) => {
      if (!request.url?.startsWith("/interaction/")) {
        // It keeps no session, so that each login can be another visitor's.
        request.headers.cookie = request.headers.cookie?.replace(/_session[^;]*;?/g, "");
        return protocol(request, response);
      }
      if (request.method === "GET") {
        return response.setHeader("content-type", "text/html").end("<form method=post><button name=yes>Approve</button><button>Decline</button></form>");
      }
      const grant = new provider.Grant({ accountId: this.visitor.sub, clientId: "latchkey" });
      grant.addOIDCScope("openid email profile");
      const approval = { login: { accountId: this.visitor.sub }, consent: { grantId: await grant.save() } };
      await provider.interactionFinished(request, response, (await text(request)) ? approval : { error: "access_denied" });
    });
  }
}
