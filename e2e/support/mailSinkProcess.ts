// An SMTP server that writes down each mail before it takes it, and keeps nothing else. See mailSink.ts.
import { appendFileSync } from "node:fs";
import { SMTPServer } from "smtp-server";

const [port, file] = process.argv.slice(2) as [string, string];

const server = new SMTPServer({
  authOptional: true,
  disabledCommands: ["STARTTLS"],
  disableReverseLookup: true,
  onData(stream, { envelope }, done) {
    let start = "";
    stream.on("data", (piece: Buffer) => start.length < 4000 && (start += piece.toString("latin1", 0, 4000)));
    stream.on("end", () => {
      appendFileSync(
        file,
        `${envelope.rcptTo[0]!.address} ${/^Message-ID:\s*(\S+)/im.exec(start)?.[1]} ${Date.now()}\n`,
      );
      done();
    });
  },
});
// A client that is killed resets its connection.
server.on("error", () => {});
server.listen(Number(port), "127.0.0.1", () => process.send!("ready"));
process.on("disconnect", () => process.exit());
