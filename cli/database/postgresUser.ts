import { execFileSync, spawn } from "node:child_process";
import { chownSync, closeSync, openSync, statSync } from "node:fs";
import type { DataFolder } from "./dataFolder";

export const isRoot = process.getuid?.() === 0;

/** Postgres refuses to run as root, so root runs it as whoever owns its files, or as `nobody` at first. */
function unprivilegedUser(cluster: string): { uid: number; gid: number } {
  const { uid, gid } = statSync(cluster);
  if (uid !== 0) return { uid, gid };
  const id = (flag: string) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

/**
 * Starts a Postgres program on a cluster, with its output in the data folder's log.
 * It gets its own process group, so that Ctrl-C reaches us alone and the database outlasts the last request.
 *
 * An unprivileged user may be barred from the folders above the data (as under /root). On Linux it is handed
 * the two folders that it needs already open, and names them by descriptor, so the data can stay where it was asked for.
 */
export function spawnPostgres(
  program: string,
  folder: DataFolder,
  args: (places: { cluster: string; sockets: string }) => string[],
) {
  const user = isRoot ? unprivilegedUser(folder.cluster) : undefined;
  if (user) for (const path of [folder.cluster, folder.sockets]) chownSync(path, user.uid, user.gid);
  const byDescriptor = isRoot && process.platform === "linux";
  const output = openSync(folder.postgresLog, "a", 0o600);
  const handed = byDescriptor ? [openSync(folder.cluster, "r"), openSync(folder.sockets, "r")] : [];
  const places = byDescriptor ? { cluster: "/proc/self/fd/3", sockets: "/proc/self/fd/4" } : folder;
  const child = spawn(program, args(places), {
    ...user,
    cwd: "/",
    env: { LC_ALL: "C", TZ: "UTC" } as unknown as NodeJS.ProcessEnv,
    detached: true,
    stdio: ["ignore", output, output, ...handed],
  });
  for (const descriptor of [output, ...handed]) closeSync(descriptor);
  const ended = new Promise<number | null>((resolve) => child.on("exit", resolve).on("error", () => resolve(null)));
  return { child, ended };
}
