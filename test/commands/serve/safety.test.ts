import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { serve } from "../../../src/index.js";
import { RATES, rateOf, started } from "../../support/server.js";

const MB = 2 ** 20;

describe("who may call", () => {
  test("it listens on loopback, and any other address needs a token", async () => {
    expect((await started()).address).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    for (const host of ["0.0.0.0", "::"]) {
      await expect(serve([], { host, port: 0 })).rejects.toThrow("needs --token");
    }
  });

  test.each([
    [{ host: "inn.example" }, "--host takes an IP address"],
    [{ port: 65_536 }, "--port takes"],
    [{ token: "" }, "--token takes"],
    [{ timeout: 0 }, "--timeout takes"],
    [{ store: "" }, "--store takes"],
    [{ allowHost: ["a:80"] }, "--allow-host takes"],
  ])("%o is refused", async (options, message) => {
    await expect(serve([], { port: 0, ...options })).rejects.toThrow(message);
  });

  test("only the server's own names are answered", async () => {
    const server = await started([], { allowHost: ["Feeds"] });
    const statusFor = async (Host) => (await server.get("/api/hotels", undefined, { Host })).status;
    for (const host of ["localhost:9000", "LOCALHOST", "[::1]:80", "feeds:8787"]) {
      expect(await statusFor(host), host).toBe(200);
    }
    for (const host of ["inn.example", "localhost.inn.example", "127.0.0.1.inn.example:80"]) {
      expect(await statusFor(host), host).toBe(403);
    }
    expect(await statusFor("inn.example@localhost")).toBeGreaterThanOrEqual(400);
  });

  test("another web page can neither read nor change prices", async () => {
    const server = await started();
    const foreign = [
      { Origin: "https://inn.example" },
      { Origin: "null" },
      { Origin: "http://127.0.0.1:1" },
      { "Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "script" },
      { "Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "document" },
    ];
    for (const headers of foreign) {
      expect((await server.post(RATES, rateOf(100), headers)).status).toBe(403);
      expect((await server.get("/api/hotels", undefined, headers)).status).toBe(403);
    }
    expect(await server.messages()).toEqual([]);
    const own = { Origin: server.address, "Sec-Fetch-Site": "same-origin" };
    expect((await server.post(RATES, rateOf(100), own)).status).toBe(200);
    const link = { "Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document" };
    expect((await server.get("/", undefined, link)).status).toBe(200);
  });

  test("every answer forbids scripts, frames and guessing its type", async () => {
    const server = await started();
    for (const path of ["/api/hotels", "/api/simulate", "/nothing"]) {
      const { headers } = await server.get(path);
      expect(headers["content-security-policy"]).toMatch(
        /default-src 'none'.*frame-ancestors 'none'/,
      );
      expect(headers["x-content-type-options"]).toBe("nosniff");
      expect(headers).not.toHaveProperty("access-control-allow-origin");
    }
  });

  test("with a token, every request must carry it", async () => {
    const server = await started([], { token: "s3:cret" });
    const basic = (password) => `Basic ${btoa(`any:${password}`)}`;
    const statusFor = async (Authorization) =>
      (await server.post(RATES, rateOf(100), { Authorization })).status;
    for (const wrong of ["", "Bearer s3:cre", "Bearer s3:crets", "s3:cret", basic("cret")]) {
      expect(await statusFor(wrong), wrong).toBe(401);
    }
    for (const path of ["/", "/api/hotels", "/nothing", "/?token=other"]) {
      expect((await server.get(path)).status, path).toBe(401);
    }
    expect(await server.messages({ token: "s3:cret" })).toEqual([]);
    for (const right of ["Bearer s3:cret", basic("s3:cret")])
      expect(await statusFor(right)).toBe(200);
  });

  test("a browser trades the token for a cookie, which does not hold the token", async () => {
    const server = await started([], { token: "secret" });
    const { status, headers } = await server.get("/?hotel=H1&token=secret");
    expect([status, headers.location]).toEqual([303, "/?hotel=H1"]);
    const [Cookie, ...attributes] = headers["set-cookie"][0].split("; ");
    expect(attributes).toEqual(expect.arrayContaining(["HttpOnly", "SameSite=Lax"]));
    expect(Cookie).not.toContain("secret");
    expect((await server.get("/api/hotels", undefined, { Cookie })).status).toBe(200);
    expect((await server.get("/api/hotels", undefined, { Cookie: `${Cookie}0` })).status).toBe(401);
  });
});

describe("limits", () => {
  test.each([RATES, "/api/check"])(
    "%s refuses a declared length past 100 MB before the body",
    async (path) => {
      const server = await started();
      const ask = (bytes) =>
        server.open(path, { headers: { "Content-Length": bytes, Expect: "100-continue" } });
      expect((await ask(100 * MB + 1).reply).status).toBe(413);
      await once(ask(100 * MB).sent, "continue");
    },
  );

  test("a body without a length is refused once it passes 100 MB", async () => {
    const server = await started();
    const { sent, reply } = server.open(RATES);
    const chunk = Buffer.alloc(MB, " ");
    for (let left = 100; left > 0; left--) sent.write(chunk);
    sent.write(" ");
    expect((await reply).status).toBe(413);
  });

  test.each([
    [RATES, 101, 413],
    ["/travel/hotels/uploads/rates", 20, 404],
  ])("a client that reads only after sending to %s gets the answer", async (path, size, status) => {
    const server = await started([], { timeout: 60 });
    const socket = connect(Number(new URL(server.address).port), "127.0.0.1").pause();
    const headers = `Host: localhost\r\nConnection: close\r\nContent-Length: ${size * MB}`;
    socket.write(`POST ${path} HTTP/1.1\r\n${headers}\r\n\r\n`);
    if (!socket.write(Buffer.alloc(size * MB, " "))) await once(socket, "drain");
    expect(await text(socket)).toMatch(new RegExp(`^HTTP/1.1 ${status} `));
  });

  test("a small body that unpacks to more than 100 MB is refused", async () => {
    const server = await started();
    const bomb = Buffer.concat(Array(5000).fill(gzipSync(Buffer.alloc(MB, " "))));
    expect((await server.post(RATES, bomb, { "Content-Encoding": "gzip" })).status).toBe(413);
    expect(await server.messages()).toEqual([]);
  });

  test("a client that stalls is cut off, wherever it stalls", async () => {
    const server = await started([], { timeout: 0.5 });
    const answerTo = (sent) => {
      const socket = connect(Number(new URL(server.address).port), "127.0.0.1");
      socket.write(sent);
      return text(socket);
    };
    const head = `POST ${RATES} HTTP/1.1\r\nHost: localhost\r\n`;
    const answers = await Promise.all(
      ["", head, `${head}Content-Length: 99\r\n\r\n<a`].map(answerTo),
    );
    expect(answers.map((answer) => answer.split(" ")[1])).toEqual(["408", "408", "408"]);
  });

  test("a body that its client abandons is not stored, even if it holds a whole message", async () => {
    const server = await started();
    const { sent } = server.open(RATES, {
      headers: { "Content-Length": 9999, Expect: "100-continue" },
    });
    await once(sent, "continue");
    await new Promise((resolve) => sent.write(rateOf(100), resolve));
    sent.destroy();
    expect((await server.post(RATES, rateOf(120))).headers["x-feedlint-message"]).toBe("1");
  });

  test("closing does not wait for a stalled client", async () => {
    const server = await started([], { timeout: 3600 });
    const { sent, reply } = server.open(RATES, { headers: { Expect: "100-continue" } });
    await once(sent, "continue");
    await server.close();
    await expect(reply).rejects.toThrow();
  });
});
