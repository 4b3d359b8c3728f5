import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { rulePages } from "../dist/commands/explain/render.js";
import { listRules } from "../dist/index.js";

const folder = new URL("../docs/rules/", import.meta.url);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [name, page] of rulePages(listRules())) writeFileSync(new URL(name, folder), page);
