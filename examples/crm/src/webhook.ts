import { raw, Router } from "express";
import { Webhook } from "standardwebhooks";
import { contacts } from "./contacts.ts";
import { endSessions } from "./login.ts";
import { settings } from "./settings.ts";

interface Message {
  type: string;
  data: { userId: string | null };
}

const verifier = new Webhook(settings.webhookSecret);

// The signature is of the bytes as they were sent, so nothing may parse them first.
export const webhook = Router().post("/webhook", raw({ type: "application/json" }), (request, response) => {
  let message: Message;
  try {
    message = verifier.verify(request.body, request.headers as Record<string, string>) as Message;
  } catch {
    return response.sendStatus(401);
  }
  // A message may come twice, and deleting twice does no harm.
  if (message.type === "USER_DELETED" && message.data.userId) {
    contacts.delete(message.data.userId);
    endSessions(message.data.userId);
  }
  response.sendStatus(204);
});
