/** The page at `/`, and the routes that only the page uses. */

import type { App } from "./context.js";

export function addPage(app: App): void {
  app.get("/", (exchange) => {
    const routes = app.routes.filter(({ method }) => method !== "ALL");
    return exchange.text(routes.map(({ method, path }) => `${method} ${path}\n`).join(""));
  });
}
