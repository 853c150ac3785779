import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";

export interface Contact {
  /** Latchkey's user id, which is also OpenID Connect's `sub`. Unlike an address, it never changes. */
  id: string;
  email: string;
  name: string;
}

const FILE = "contacts.json";
const stored: Contact[] = existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : [];
const rows = new Map(stored.map((contact) => [contact.id, contact]));
// A login or an invitation that is under way when its account is deleted must not bring the row back.
const deleted = new Set<string>();

function flush(): void {
  writeFileSync(`${FILE}.new`, JSON.stringify([...rows.values()], null, 2), { mode: 0o600, flush: true });
  renameSync(`${FILE}.new`, FILE);
}

export const contacts = {
  all: (): Contact[] => [...rows.values()],
  find: (id: string): Contact | undefined => rows.get(id),
  save({ id, email, name }: Contact): void {
    if (!deleted.has(id)) rows.set(id, { id, email, name });
    flush();
  },
  delete(id: string): void {
    deleted.add(id);
    rows.delete(id);
    flush();
  },
};
