// What is typed in the comment form stays in this browser until it is posted, so a reload or a failure loses nothing.

const PREFIX = "senescribe.comment.";
const WEEK_MS = 7 * 86_400_000;

interface Draft {
  subject: string;
  text: string;
  parent: string;
  savedAt: number;
  wasSent: boolean;
}

const read = (key: string) => JSON.parse(localStorage.getItem(key) ?? "null") as Draft | null;

const isShown = (text: string) =>
  [...document.querySelectorAll(".comment > p")].some((shown) => shown.textContent === text.trim());

/** Forgets the drafts of any post that are empty, old or on this page as a comment. Call it once held ones are too. */
export function forgetDrafts(): void {
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX))) {
    const { text, savedAt, wasSent } = read(key)!;
    if (!text || savedAt < Date.now() - WEEK_MS || (wasSent && isShown(text))) localStorage.removeItem(key);
  }
}

export function keepDraft(form: HTMLFormElement, replyTo: (id: string) => void): void {
  const key = PREFIX + form.post.value;
  const draft = read(key);
  // A comment that was refused, and then mended and posted, is shown with another text than its draft's.
  if (draft?.wasSent && location.hash.startsWith("#comment-")) {
    localStorage.removeItem(key);
  } else if (draft && !form.text.value) {
    form.subject.value = draft.subject;
    form.text.value = draft.text;
    replyTo(draft.parent);
  }
  form.oninput = form.onsubmit = ({ type }: Event) => {
    const { subject, text, parent } = Object.fromEntries(new FormData(form));
    localStorage.setItem(
      key,
      JSON.stringify({ subject, text, parent, savedAt: Date.now(), wasSent: type === "submit" }),
    );
  };
}
