function required(name: string): string {
  const value = process.env[name];
  if (value) return value;
  console.error(`${name} is not set. Add it to .env, as README.md shows.`);
  process.exit(1);
}

export const settings = {
  url: new URL(required("CRM_URL")),
  latchkeyUrl: new URL(required("ISSUER_URL")),
  clientSecret: required("CLIENT_SECRET"),
  apiKey: required("API_KEY"),
  webhookSecret: required("WEBHOOK_SECRET"),
};
