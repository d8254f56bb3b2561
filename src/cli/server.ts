import { createReadStream, existsSync, readdirSync, statSync } from "node:fs";
import type { IncomingMessage, RequestListener, Server } from "node:http";
import type { ServerOptions } from "node:https";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { pipeline } from "node:stream";
import { InputError } from "../errors";

const LOOPBACK = "127.0.0.1";

const CONTENT_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".json", "application/json"],
  [".xml", "application/xml"],
  [".png", "image/png"],
  [".svg", "image/svg+xml"],
]);

/** The files of a web build, as paths with forward slashes. */
export function builtFiles(root: string): string[] {
  if (!existsSync(root)) throw new InputError("The add-in has not been built yet. Run `npm run build` first.");
  return readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(root, name)).isFile())
    .map((name) => name.replaceAll(sep, "/"));
}

/** Refuses a page elsewhere that points a host name of its own at this machine. */
function isForLoopback({ headers }: IncomingMessage): boolean {
  return /^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(headers.host ?? "");
}

function buildListener(root: string): RequestListener {
  // A request only picks from this list, so no path of its own ever reaches the disk.
  const files = new Map(builtFiles(root).map((name) => [`/${name}`, join(root, name)]));
  return (request, response) => {
    const path = (request.url ?? "").replace(/\?.*/, "");
    const file = files.get(path === "/" ? "/workbench.html" : path);
    if (!isForLoopback(request)) return void response.writeHead(403).end("Use localhost.");
    if (request.method !== "GET" && request.method !== "HEAD") {
      return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
    }
    if (!file) return void response.writeHead(404).end("Not found.");
    response.writeHead(200, {
      "Content-Type": CONTENT_TYPES.get(extname(file)) ?? "application/octet-stream",
      // Office drops an icon that it may not cache. All else must be fresh after a new build.
      "Cache-Control": path.startsWith("/assets/") ? "public, max-age=86400" : "no-cache",
      "X-Content-Type-Options": "nosniff",
      // Excel on the web fetches functions.json from its own origin.
      "Access-Control-Allow-Origin": "*",
    });
    pipeline(createReadStream(file), response, () => response.end());
  };
}

export interface Site {
  /** Without a trailing slash. */
  readonly url: string;
  readonly server: Server;
}

/** Serves a web build on loopback. Port 0 takes any free port. */
export async function serveBuild(root: string, port: number, tls?: ServerOptions): Promise<Site> {
  const listener = buildListener(root);
  // These are slow to load, and the other commands need neither.
  const server = tls
    ? (await import("node:https")).createServer(tls, listener)
    : (await import("node:http")).createServer(listener);
  return new Promise((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      const cause = error.code === "EADDRINUSE" ? "is in use" : `can't be opened (${error.code})`;
      reject(new InputError(`Port ${port} ${cause}. Free it, or choose another with --port.`));
    });
    server.listen(port, LOOPBACK, () => {
      const origin = tls ? "https://localhost" : `http://${LOOPBACK}`;
      resolve({ url: `${origin}:${(server.address() as AddressInfo).port}`, server });
    });
  });
}
