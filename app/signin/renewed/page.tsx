import type { Metadata } from "next";
import { ReturnToEditor } from "@/components/account/RenewSignIn";
import { SiteFrame } from "@/components/site/SiteFrame";
import { PATHS } from "@/lib/paths";
import { requirePageUser } from "@/lib/server/signIn/session";

export const metadata: Metadata = { title: "Signed in again" };

export default async function RenewedPage() {
  await requirePageUser(PATHS.signedInAgain);
  return (
    <SiteFrame>
      <div className="page">
        <h1>You are signed in again</h1>
        <p>Close this tab and carry on writing.</p>
        <ReturnToEditor />
      </div>
    </SiteFrame>
  );
}
