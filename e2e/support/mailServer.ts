import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type ParsedMail, simpleParser } from "mailparser";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";

export interface ReceivedMail {
  /** The envelope's recipient. */
  to: string;
  subject: string;
  text: string;
  html: string;
  /** The first address in the text, which is the one to open. */
  link: string;
  /** A header as it was sent, unfolded. */
  header(name: string): string | undefined;
  parsed: ParsedMail;
  raw: Buffer;
}

async function read(to: string, raw: Buffer): Promise<ReceivedMail> {
  const parsed = await simpleParser(raw, { skipHtmlToText: true, skipTextToHtml: true });
  const { subject = "", text = "", html, headerLines } = parsed;
  const header = (name: string) =>
    headerLines
      .find(({ key }) => key === name.toLowerCase())
      ?.line.replace(/\r\n/g, "")
      .replace(/^[^:]*:\s*/, "");
  return { to, subject, text, html: html || "", link: /https?:\/\/\S+/.exec(text)?.[0] ?? "", header, parsed, raw };
}

/** A reply such as "550 5.1.1 No such user", as smtp-server wants it. */
export const smtpError = (reply: string) =>
  Object.assign(new Error(reply.slice(4)), { responseCode: Number(reply.slice(0, 3)) });

export type MailServer = Awaited<ReturnType<typeof startMailServer>>;

/** A real SMTP server on loopback, which wants a login and keeps what it gets. */
export async function startMailServer(options: SMTPServerOptions = {}) {
  const received: ReceivedMail[] = [];
  const taken = new Set<ReceivedMail>();
  /** The reply to give for a recipient, in place of taking the mail. */
  const refusals = new Map<string, string>();
  let server: SMTPServer | undefined;
  let port = 0;

  async function start(): Promise<void> {
    if (server) return;
    server = new SMTPServer({
      disabledCommands: ["STARTTLS"],
      disableReverseLookup: true,
      hideENHANCEDSTATUSCODES: true,
      closeTimeout: 1,
      onAuth: ({ username, password }, _, done) =>
        password === "secret" ? done(null, { user: username }) : done(smtpError("535 5.7.8 Wrong password")),
      onRcptTo: ({ address }, _, done) => done(refusals.has(address) ? smtpError(refusals.get(address)!) : null),
      async onData(stream, { envelope }, done) {
        received.push(await read(envelope.rcptTo[0]!.address, Buffer.concat(await stream.toArray())));
        done();
      },
      ...options,
    });
    // A client that is killed resets its connection.
    server.on("error", () => {});
    await once(server.listen(port, "127.0.0.1"), "listening");
    ({ port } = server.server.address() as AddressInfo);
  }
  await start();

  return {
    /** The settings that make a site send here. */
    settings: {
      SENESCRIBE_SMTP_URL: `smtp://blog:secret@127.0.0.1:${port}`,
      SENESCRIBE_MAIL_FROM: "A Site <site@example.test>",
    },
    received,
    refusals,
    to: (address: string) => received.filter(({ to }) => to === address.toLowerCase()),
    /** Waits for a mail to the address that this has not yet returned. */
    async next(address: string, withinMs = 20_000): Promise<ReceivedMail> {
      for (const end = Date.now() + withinMs; Date.now() < end; await sleep(20)) {
        const mail = received.find((each) => each.to === address.toLowerCase() && !taken.has(each));
        if (!mail) continue;
        taken.add(mail);
        return mail;
      }
      throw new Error(`No mail came for ${address}.`);
    },
    /** Starts it again on the same port. */
    start,
    async stop(): Promise<void> {
      const stopping = server;
      server = undefined;
      await new Promise<void>((resolve) => (stopping ? stopping.close(resolve) : resolve()));
    },
  };
}
