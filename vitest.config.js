import { defineConfig } from "vitest/config";

// These need the network or a scheduler, so each has an npm script of its own.
const SEPARATE_SUITES = ["package", "slurm"];

export default defineConfig(({ mode }) => {
  const separate = SEPARATE_SUITES.includes(mode);
  return {
    test: {
      include: [separate ? `test/${mode}/**/*.test.ts` : "test/**/*.test.ts"],
      exclude: separate ? [] : SEPARATE_SUITES.map((suite) => `test/${suite}/**`),
      isolate: false,
      maxWorkers: "100%",
      testTimeout: separate ? 600_000 : 120_000,
      hookTimeout: separate ? 600_000 : 120_000,
    },
  };
});
