// npm runs this after an install in the repository, before a pack, and when it installs from git.

import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const cwd = new URL("..", import.meta.url);
// pre-commit reads the name of the tarball from the output of `npm pack`, so all goes to stderr.
const run = (command) => execSync(command, { cwd, stdio: ["ignore", 2, 2] });

// A global install from git leaves out the tools that the build needs.
if (!existsSync(new URL("node_modules/typescript", cwd))) {
  run("npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit");
}
run("npm run --global=false --location=project --silent build");
