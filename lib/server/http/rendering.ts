// What a public page tells the page cache about itself while it is rendered. See docs/architecture.md.
import { AsyncLocalStorage } from "node:async_hooks";

export interface Rendering {
  /** The numbers of the blogs that it is about. Where there is none, a change to any blog may show in it. */
  blogs: Set<number>;
  /** The names of the query parameters that it looked for, whether or not they were there. */
  parameters: Set<string>;
  /** It went through the whole query, so every parameter matters. */
  readsWholeQuery: boolean;
}

// The gateway and each of Next's bundles have their own copy of this module. They share one store.
const shared = globalThis as { senescribeRendering?: AsyncLocalStorage<Rendering> };
const current = (shared.senescribeRendering ??= new AsyncLocalStorage());

export const newRendering = (): Rendering => ({ blogs: new Set(), parameters: new Set(), readsWholeQuery: false });

/** Runs `work` as the rendering of a public page, and notes in `rendering` what it uses. */
export const recordRendering = <Result>(rendering: Rendering, work: () => Result) => current.run(rendering, work);

/** Whether every visitor will get what is being rendered now. */
export const isPublicRendering = () => current.getStore() !== undefined;

/** Says that the page is about this blog and shows no other, so that changes to other blogs leave it in the cache. */
export function showsOnlyBlog(blogId: number): void {
  current.getStore()?.blogs.add(blogId);
}

/**
 * The query of a public page: `const { lens } = await readQuery(searchParams)`.
 * Such a page is given only the parameters that it reads from this object, so that `?fbclid=…` is the same page.
 */
export async function readQuery<Query extends object>(searchParams: Query | Promise<Query>): Promise<Query> {
  const query = { ...(await searchParams) };
  const rendering = current.getStore();
  if (!rendering) return query;
  const note = (name: string | symbol) => {
    // Returning an object from an async function looks for its `then`.
    if (typeof name === "string" && name !== "then") rendering.parameters.add(name);
  };
  return new Proxy(query, {
    get: (target, name) => (note(name), Reflect.get(target, name)),
    has: (target, name) => (note(name), Reflect.has(target, name)),
    getOwnPropertyDescriptor: (target, name) => (note(name), Reflect.getOwnPropertyDescriptor(target, name)),
    ownKeys: (target) => ((rendering.readsWholeQuery = true), Reflect.ownKeys(target)),
  });
}
