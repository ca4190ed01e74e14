// A small OpenID 2.0 provider on loopback. It asks no questions: whoever claims an identity has it.
import { createHmac, randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

type Fields = Record<string, string>;

const NS = "http://specs.openid.net/auth/2.0";

/** How an identity departs from plain approval. Field names have no "openid." prefix. */
export interface Behaviour {
  /** Fields to add to the assertion, or to replace in it, before it is signed. */
  signed?: Fields;
  /** The same, after it is signed. */
  unsigned?: Fields;
  cancels?: boolean;
  /** Declines immediate mode. */
  needsSetup?: boolean;
  /** Answers immediate mode with an error. */
  refusesImmediate?: boolean;
  /** Answers with a form instead of a redirect. */
  posts?: boolean;
}

const prefixed = (fields: Fields) =>
  Object.entries(fields).map(([name, value]): [string, string] => [`openid.${name}`, value]);
const attribute = (value: string) => value.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
const html = (response: ServerResponse, page: string) =>
  response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(`<!doctype html>${page}`);

export async function startOpenIdProvider() {
  const key = randomBytes(32);
  const behaviours = new Map<string, Behaviour>();
  /** Every message that the endpoint has been sent. */
  const requests: Fields[] = [];

  function signature(fields: Fields) {
    const lines = (fields.signed ?? "").split(",").map((name) => `${name}:${fields[name]}\n`);
    return createHmac("sha256", key).update(lines.join("")).digest("base64");
  }

  function decide({ mode, claimed_id = "", identity = "", return_to = "" }: Fields, behaviour: Behaviour): Fields {
    if (behaviour.cancels) return { ns: NS, mode: "cancel" };
    if (behaviour.needsSetup && mode === "checkid_immediate") return { ns: NS, mode: "setup_needed" };
    if (behaviour.refusesImmediate && mode === "checkid_immediate") return { ns: NS, mode: "error", error: "No" };
    const fields: Fields = {
      op_endpoint: endpoint,
      claimed_id,
      identity,
      return_to,
      response_nonce: new Date().toISOString().replace(/\.\d+/, "") + randomUUID(),
      assoc_handle: "private",
      ...behaviour.signed,
    };
    fields.signed = Object.keys(fields).join(",");
    return { ns: NS, mode: "id_res", ...fields, sig: signature(fields), ...behaviour.unsigned };
  }

  function answer(request: Fields, response: ServerResponse) {
    requests.push(request);
    // It confirms an assertion any number of times, so that only the site can stop a replay.
    if (request.mode === "check_authentication") {
      return response.end(`ns:${NS}\nis_valid:${request.sig === signature(request)}\n`);
    }
    if (!request.mode?.startsWith("checkid_")) return response.writeHead(400).end(`ns:${NS}\nerror:Not supported\n`);

    const { identity = "", return_to = "" } = request;
    // Like Steam, it picks this identity itself, and shows an error page when it is asked in any other way.
    const picked = `${base}/id/picked`;
    const picks = identity === `${NS}/identifier_select`;
    if (identity === picked || (picks && request.mode !== "checkid_setup"))
      return html(response, "<title>Error</title>");
    const behaviour = picks ? { signed: { claimed_id: picked, identity: picked } } : (behaviours.get(identity) ?? {});
    const fields = prefixed(decide(request, behaviour));
    if (!behaviour.posts) {
      return response.writeHead(302, { location: `${return_to}&${new URLSearchParams(fields)}` }).end();
    }
    const inputs = fields.map(([name, value]) => `<input type="hidden" name="${name}" value="${attribute(value)}">`);
    const form = `<form method="post" action="${attribute(return_to)}">${inputs.join("")}`;
    html(response, `${form}<button>Continue</button></form>`);
  }

  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url!, base);
    if (pathname.startsWith("/id/")) return html(response, `<link rel="openid2.provider" href="${endpoint}">`);
    if (pathname === "/select") {
      const service = `<Service><Type>${NS}/server</Type><URI>${endpoint}</URI></Service>`;
      const xrds = `<x:XRDS xmlns:x="xri://$xrds" xmlns="xri://$xrd*($v*2.0)"><XRD>${service}</XRD></x:XRDS>`;
      return response.writeHead(200, { "content-type": "application/xrds+xml" }).end(xrds);
    }
    if (pathname !== "/endpoint") return html(response, "<title>Not an identity</title>");
    const message = new URLSearchParams(request.method === "POST" ? await text(request) : search);
    answer(Object.fromEntries([...message].map(([name, value]) => [name.replace("openid.", ""), value])), response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const endpoint = `${base}/endpoint`;

  return {
    url: base,
    requests,
    /** The identifier of `name`, who from now on behaves as given. */
    identity(name: string, behaviour?: Behaviour) {
      const identifier = `${base}/id/${encodeURIComponent(name)}`;
      if (behaviour) behaviours.set(identifier, behaviour);
      return identifier;
    },
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
