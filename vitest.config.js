import { defineConfig } from "vitest/config";

export default defineConfig({
  // Some tests start the command many times, which is slow on a busy machine.
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000 },
});
