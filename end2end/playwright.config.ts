import { defineConfig } from "@playwright/test";
import { findProgram } from "./support/system.ts";

// The headless shell opens a page at a fraction of the full browser's cost.
const chromium = process.env.E2E_CHROMIUM ?? findProgram(["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]);

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    launchOptions: { executablePath: chromium, args: ["--disable-gpu", "--disable-quic"] },
    screenshot: "only-on-failure",
    actionTimeout: 15_000,
  },
});
