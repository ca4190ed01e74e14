import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { join } from "node:path";

/** A TCP way in to a scratch Postgres that a test can cut and mend, as a network would. */
export async function relayTo(databaseUrl: string) {
  const { searchParams, username, pathname } = new URL(databaseUrl);
  const open = new Set<Socket>();
  let isCut = false;
  const server = createServer((near) => {
    if (isCut) return void near.destroy();
    const far = connect(join(searchParams.get("host")!, ".s.PGSQL.5432"));
    const drop = () => [near, far].forEach((socket) => open.delete(socket.destroy()));
    for (const socket of [near, far]) open.add(socket.on("error", drop).on("close", drop));
    near.setNoDelay().pipe(far).pipe(near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  function cut() {
    isCut = true;
    for (const socket of open) socket.destroy();
  }
  return {
    url: `postgresql://${username}@127.0.0.1:${(server.address() as AddressInfo).port}${pathname}`,
    cut,
    mend: () => void (isCut = false),
    close: () => (cut(), void server.close()),
  };
}
