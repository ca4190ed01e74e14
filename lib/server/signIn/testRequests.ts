// Stands in for `next/headers` in a test that calls route handlers with no server:
// `vi.mock("next/headers", () => import("./testRequests"))`.
import { AsyncLocalStorage } from "node:async_hooks";
import { NextRequest, NextResponse } from "next/server";

const current = new AsyncLocalStorage<{ request: NextRequest; changes: NextResponse }>();

export const headers = async () => current.getStore()!.request.headers;

export async function cookies() {
  const { request, changes } = current.getStore()!;
  const get = (name: string) => changes.cookies.get(name) ?? request.cookies.get(name);
  return { get, has: (name: string) => Boolean(get(name)), set: changes.cookies.set.bind(changes.cookies) };
}

export type Handler = (request: Request, context: { params: Promise<object> }) => Promise<Response>;

/** The handler's answer, with the cookies that it set. */
export async function answer(handler: Handler, request: NextRequest): Promise<Response> {
  const changes = new NextResponse();
  const response = await current.run({ request, changes }, () => handler(request, { params: Promise.resolve({}) }));
  for (const cookie of changes.headers.getSetCookie()) response.headers.append("set-cookie", cookie);
  return response;
}
