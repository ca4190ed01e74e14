import { requireUser } from "@/lib/auth/session";
import { readDraft } from "@/lib/drafts";
import { idParam, route } from "@/lib/http/route";
import { receiveCheckpoint, wordsOf } from "@/lib/wordAge";

export const GET = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const draft = await readDraft({ userId: user.id, postId: idParam(id, "post") });
  // The editor works the words out itself, and they are most of the answer.
  if (new URL(request.url).searchParams.get("words") === "0") return draft;
  const words = wordsOf(receiveCheckpoint(draft).body.slice());
  return { ...draft, words: words.map(({ start, end, bornAt }) => [start, end, bornAt]) };
});
