import type { SendMailOptions, SMTPTransportOptions } from "nodemailer";
import { domainOf } from "@/lib/emailAddress";
import { settings } from "../settings";
import { readDkim } from "./dkim";
import { describeFailure, type Failure } from "./failure";
import type { OutgoingMessage } from "./message";
import { showMail } from "./preview";
import type { MailSettings, SmtpServer } from "./settings";

export interface Transport {
  /** Resolves to null once the server has taken the mail. It never rejects. */
  send(message: OutgoingMessage): Promise<Failure | null>;
  close(): void;
}

const CONNECT_MS = 10_000;
const SILENCE_MS = 60_000;

export function smtpOptions({ host, port, secure, isLoopback, login }: SmtpServer, connectMs = CONNECT_MS) {
  const requireTLS = Boolean(login) && !isLoopback;
  const siteHost = new URL(settings().url).hostname;
  return {
    host,
    port,
    secure,
    auth: login,
    requireTLS,
    // Where plain text would do, any certificate does: a relay on the same machine seldom has a trusted one.
    tls: { rejectUnauthorized: secure || requireTLS },
    name: /\.[a-z][^.]*$/.test(siteHost) ? siteHost : undefined,
    dnsTimeout: connectMs,
    connectionTimeout: connectMs,
    greetingTimeout: connectMs,
    socketTimeout: SILENCE_MS,
  } satisfies SMTPTransportOptions;
}

const oneLine = (text: string) => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();

function compose({ from }: MailSettings, message: OutgoingMessage): SendMailOptions {
  const { id, to, subject, text, html, fromName, unsubscribeUrl, headers } = message;
  return {
    messageId: `<${id}@${domainOf(from.address)}>`,
    from: { name: oneLine(fromName ?? from.name), address: from.address },
    to: { name: "", address: to },
    subject: oneLine(subject),
    text,
    html,
    headers: {
      "Auto-Submitted": "auto-generated",
      ...headers,
      ...(unsubscribeUrl && {
        // Not folded: some providers do not find an address on a header's second line.
        "List-Unsubscribe": { prepared: true, value: `<${new URL(unsubscribeUrl).href}>` },
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
      }),
    },
    xMailer: false,
    disableFileAccess: true,
    disableUrlAccess: true,
  };
}

/** Up to so many connections to the mail server, made as they are needed. nodemailer is loaded only now. */
export async function openTransport(mail: MailSettings, connections: number): Promise<Transport> {
  if (!mail.server) return { send: (message) => showMail(message).then(() => null, describeFailure), close() {} };
  const { createTransport } = await import("nodemailer");
  const pool = createTransport({
    ...smtpOptions(mail.server),
    pool: true,
    maxConnections: connections,
    dkim: readDkim(process.env, mail.from.address),
  });
  return {
    send: (message) => pool.sendMail(compose(mail, message)).then(() => null, describeFailure),
    close: () => pool.close(),
  };
}
