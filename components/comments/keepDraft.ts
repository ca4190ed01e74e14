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

/** Fills the form with its draft, and forgets the drafts of any post that are empty, old or posted. */
function restore(form: HTMLFormElement, key: string, replyTo: (id: string) => void): void {
  for (const each of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX))) {
    const { subject, text, parent, savedAt, wasSent } = JSON.parse(localStorage[each]) as Draft;
    if (!text || savedAt < Date.now() - WEEK_MS || (each === key && wasSent && hasArrived(text))) {
      localStorage.removeItem(each);
    } else if (each === key && !form.text.value) {
      form.subject.value = subject;
      form.text.value = text;
      replyTo(parent);
    }
  }
}

/** Whether the page shows a comment with this text, or was reached from the server's answer to one. */
const hasArrived = (text: string) =>
  location.hash.startsWith("#comment-") ||
  [...document.querySelectorAll(".comment > p")].some((shown) => shown.textContent === text.trim());

/** Call it once the page has all its comments, the visitor's held ones too. */
export function keepDraft(form: HTMLFormElement, replyTo: (id: string) => void): void {
  const key = PREFIX + form.post.value;
  function save({ type }: Event): void {
    const { subject, text, parent } = Object.fromEntries(new FormData(form)) as Record<string, string>;
    localStorage[key] = JSON.stringify({ subject, text, parent, savedAt: Date.now(), wasSent: type === "submit" });
  }
  try {
    restore(form, key, replyTo);
    form.oninput = form.onsubmit = save;
  } catch {
    // The browser allows no storage. The form works without.
  }
}
