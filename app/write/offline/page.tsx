import { OfflineEditor } from "@/components/editor/offline/OfflineEditor";

export const metadata = { title: "Write", robots: { index: false } };

/** The editor's service worker shows this page in place of a draft's own. It is the same for everyone. */
export default function OfflineWritePage() {
  return <OfflineEditor />;
}
