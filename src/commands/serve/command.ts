import { setFlagsFromString } from "node:v8";
import { type Command, Option } from "commander";
import { findConfig } from "../../engine/config/find-config.js";
import { safe } from "../../render/terminal.js";
import { notify } from "../shared/cli/exit.js";
import { assumeOption, integer } from "../shared/cli/flags.js";
import { terminalStyle } from "../shared/cli/output.js";
import { stdout } from "../shared/cli/stdout.js";
import { describeMessage } from "./pretty.js";
import type { ReceivedMessage, ServeOptions } from "./types.js";

/** If nobody reads the terminal's output, it is dropped, so that it cannot fill the memory. */
const MAX_UNREAD_BYTES = 2 ** 20;

export function addServe(program: Command): void {
  const token = "the secret that every request must carry";
  program
    .command("serve")
    .description("take uploads on this computer as the platforms do, and show the prices")
    .argument(
      "[paths...]",
      "the starting state: files, folders, globs, logs or archives (default: none)",
    )
    .option("--store <dir>", "keep the messages in this folder (default: in memory)")
    .option("--port <n>", "the port, or 0 for any free one (default: 8787)", integer)
    .option(
      "--host <address>",
      "the IP address to listen on; all but loopback need --token (default: 127.0.0.1)",
    )
    .option(
      "--allow-host <name>",
      "another name by which clients call the server (can be repeated)",
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .addOption(new Option("--token <text>", token).env("FEEDLINT_TOKEN"))
    .option("--strict", "put warnings in the replies too")
    .option(
      "--timeout <seconds>",
      "cut off a client that stalls for this long (default: 10)",
      integer,
    )
    .option(
      "--target <platform>",
      "the platform of the starting paths: google or microsoft (default: google)",
    )
    .option("--config <file>", "the config file (default: the nearest feedlint.config.json)")
    .addOption(assumeOption())
    .action(run);
}

async function run(paths: string[], flags: ServeOptions): Promise<void> {
  // By default, V8 lets the heap grow to several times the live data before it collects.
  setFlagsFromString("--heap-growing-percent=25");
  const style = terminalStyle();
  // The server goes on if the reader of its output has gone.
  process.stderr.on("error", () => {});
  const isRead = () => process.stderr.writableLength < MAX_UNREAD_BYTES;
  const options: ServeOptions = {
    ...flags,
    config: flags.config ?? findConfig(),
    onMessage: (message: ReceivedMessage) =>
      isRead() && process.stderr.write(describeMessage(message, style)),
    onError: (error) =>
      isRead() && notify((process.env.FEEDLINT_DEBUG && error.stack) || error.message),
  };
  const server = await (await import("./start.js")).startServer(paths, options, true);
  const stop = async () => {
    await server.close();
    process.exit();
  };
  process.once("SIGINT", stop).once("SIGTERM", stop);
  const lines = [
    server.address,
    flags.store === undefined
      ? "Messages are kept in memory, and are lost when the server stops. To keep them, add --store DIR."
      : `Messages are kept in ${safe(flags.store)}.`,
    flags.token === undefined
      ? "Send messages to this address, or open it in a browser. Press Ctrl+C to stop."
      : "Every request must carry the token. In a browser, add /?token= and the token to the address.",
  ];
  stdout().write(`${lines.join("\n")}\n`);
}
