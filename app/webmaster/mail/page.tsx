import type { Metadata } from "next";
import { MailFailures } from "@/components/webmaster/MailFailures";
import { NewsletterPermissions } from "@/components/webmaster/NewsletterPermissions";
import { WebmasterPage } from "@/components/webmaster/WebmasterPage";
import { line, parseRowId } from "@/lib/fields";
import { PATHS } from "@/lib/paths";
import { mailServerProblem } from "@/lib/server/mail/health";
import { mailSettings } from "@/lib/server/mail/settings";
import { requirePageWebmaster } from "@/lib/server/signIn/session";
import { allowNewsletter, retryMail } from "./actions";

export const metadata: Metadata = { title: "Webmaster: mail" };

export default async function MailPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  await requirePageWebmaster(PATHS.webmasterMail);
  const mail = mailSettings();
  if (!mail) {
    return (
      <WebmasterPage current={PATHS.webmasterMail}>
        <p>
          This site sends no mail. For sign-in links, notices of comments and newsletters, start it with{" "}
          <code>SENESCRIBE_SMTP_URL</code> and <code>SENESCRIBE_MAIL_FROM</code>, as <code>docs/mail.md</code> explains.
        </p>
      </WebmasterPage>
    );
  }
  const query = await searchParams;
  const problem = await mailServerProblem();
  return (
    <WebmasterPage current={PATHS.webmasterMail}>
      {problem ? (
        <p className="notice notice-error" role="alert">
          {problem}
        </p>
      ) : (
        <p>
          {mail.server ? "The mail server answers." : "Mail is shown in the terminal, and not sent."} The sender is{" "}
          {mail.from.address}.
        </p>
      )}
      <MailFailures retry={retryMail} />
      <NewsletterPermissions
        search={line("The title", 100).safeParse(query.blog).data ?? ""}
        before={parseRowId(String(query.before)) ?? undefined}
        allow={allowNewsletter}
      />
    </WebmasterPage>
  );
}
