/** Decides who may use the server. No web page of another origin may, whatever it knows. */

import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { isIPv6 } from "node:net";
import { hostname } from "node:os";
import type { Next } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { quoted } from "../../../values/text/words.js";
import type { Settings } from "../settings.js";
import { type Exchange, HttpError } from "./context.js";

export function inUrl(address: string): string {
  return isIPv6(address) ? `[${address}]` : address;
}

function urlOf(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

function nameOf(address: string): string | undefined {
  return urlOf(`http://${inUrl(address.replace(/^::ffff:(?=\d+\.)/, ""))}`)?.hostname;
}

/**
 * A page can point its own name at this computer, and is then of the same origin. So only names
 * that no stranger controls are answered. The port is not compared, because it may be forwarded.
 */
export function sameOriginOnly({ host, allowHost, token }: Settings) {
  const own = ["localhost", "127.0.0.1", "::1", host, ...allowHost, ...(token ? [hostname()] : [])];
  const names = new Set(own.map(nameOf));
  return ({ env: { incoming }, req }: Exchange, next: Next) => {
    const {
      host: asked = "",
      origin,
      "sec-fetch-site": site,
      "sec-fetch-dest": use,
    } = incoming.headers;
    const url = /^[\w.:[\]-]+$/.test(asked) ? urlOf(`http://${asked}`) : undefined;
    const isOwn =
      url &&
      (names.has(url.hostname) || url.hostname === nameOf(incoming.socket.localAddress ?? ""));
    if (!isOwn) {
      const help = "if that name is yours, start the server with --allow-host";
      throw new HttpError(403, `the host ${quoted(asked)} is not this server; ${help}`);
    }
    // A browser sends no `Origin` for an image or a script. A link to the page may come from anywhere.
    const isLink = use === "document" && req.method === "GET" && req.path === "/";
    const isForeign = (site === "cross-site" || site === "same-site") && !isLink;
    if (isForeign || (origin !== undefined && urlOf(origin)?.host !== url.host)) {
      throw new HttpError(403, "requests from other web pages are refused");
    }
    return next();
  };
}

/** Compares digests, so that the time taken shows neither the content nor the length. */
function matcherOf(secret: string): (given: string | undefined) => boolean {
  const digestOf = (text: string) => createHash("sha256").update(text).digest();
  const expected = digestOf(secret);
  return (given) => given !== undefined && timingSafeEqual(digestOf(given), expected);
}

/** A bearer token, or the password of basic authentication, which a base URL can hold. */
function tokenIn(authorization = ""): string | undefined {
  const [, scheme = "", value = ""] = /^(\w+) +(\S+)$/.exec(authorization) ?? [];
  if (/^basic$/i.test(scheme)) return /:(.*)/s.exec(Buffer.from(value, "base64").toString())?.[1];
  return /^bearer$/i.test(scheme) ? value : undefined;
}

export function tokenOnly(token: string) {
  // A browser sends a cookie to every port of a host, so the cookie must not be the token itself.
  const session = randomBytes(32).toString("hex");
  const [isToken, isSession] = [matcherOf(token), matcherOf(session)];
  return async (exchange: Exchange, next: Next) => {
    const { req, env } = exchange;
    const cookie = `feedlint-${env.incoming.socket.localPort}`;
    const isInUrl = isToken(req.query("token"));
    if (isInUrl && req.method === "GET" && req.path === "/") {
      // With "Strict", a link from another site would arrive without it. `sameOriginOnly` keeps such
      // a site from all but the page.
      setCookie(exchange, cookie, session, { httpOnly: true, sameSite: "Lax", path: "/" });
      const url = new URL(req.url);
      url.searchParams.delete("token");
      return exchange.redirect(`/${url.search}`, 303);
    }
    if (
      isInUrl ||
      isToken(tokenIn(req.header("Authorization"))) ||
      isSession(getCookie(exchange, cookie))
    ) {
      return next();
    }
    throw new HttpError(
      401,
      "the token is missing or wrong; send `Authorization: Bearer TOKEN`, or open /?token=TOKEN in a browser",
      { "WWW-Authenticate": "Bearer" },
    );
  };
}
