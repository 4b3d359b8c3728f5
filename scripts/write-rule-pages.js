import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { listRules } from "../dist/index.js";
import { rulePages } from "../dist/report/rules.js";

const folder = new URL("../docs/rules/", import.meta.url);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [name, page] of rulePages(listRules())) writeFileSync(new URL(name, folder), page);
