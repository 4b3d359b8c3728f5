import { readFileSync, writeFileSync } from "node:fs";
import { withAssumptionTable } from "../dist/hotel/pricing/readings/manual.js";

const page = new URL("../docs/pricing.md", import.meta.url);
writeFileSync(page, withAssumptionTable(readFileSync(page, "utf8")));
