// What a worker thread runs: each task, with the module that defines it.
import { setWaker } from "@/lib/server/jobs/job";
import { serveTasks, wakeInMainThread } from "@/lib/server/threads/serve";

setWaker(async (_, job) => wakeInMainThread(job));

serveTasks({
  save: () => import("@/lib/server/drafts/save"),
  checkpoint: () => import("@/lib/server/drafts/checkpoints"),
  import: () => import("@/lib/server/import/job"),
});
