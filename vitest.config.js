import { defineConfig } from "vitest/config";

const WITH_MOCKED_MODULES = ["test/commands/check/mutated-files.test.ts"];

// Some tests start the command many times, which is slow on a busy machine.
const testTimeout = 120_000;

export default defineConfig({
  test: {
    projects: [
      {
        // Loading the source again for each file would take a third of the time.
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: WITH_MOCKED_MODULES,
          isolate: false,
          restoreMocks: true,
          testTimeout,
        },
      },
      { test: { name: "isolated", include: WITH_MOCKED_MODULES, testTimeout } },
    ],
  },
});
