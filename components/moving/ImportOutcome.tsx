import { PATHS } from "@/lib/paths";
import { type Remark, summarize } from "@/lib/server/import/report";
import type { ImportStatus } from "@/lib/server/import/status";
import { KeepFresh } from "./KeepFresh";
import "./moving.css";

function Remarks({ heading, remarks }: { heading: string; remarks: Remark[] }) {
  if (remarks.length === 0) return null;
  return (
    <>
      <h3>{heading}</h3>
      {remarks.map(({ message, count, names }) => (
        <details key={message} open={count <= 3}>
          <summary>
            {message} <span className="quiet">({count.toLocaleString("en")})</span>
          </summary>
          <ul className="quiet">
            {names.map((name, index) => (
              <li key={index}>
                <bdi>{name}</bdi>
              </li>
            ))}
            {count > names.length && <li>and {(count - names.length).toLocaleString("en")} more</li>}
          </ul>
        </details>
      ))}
    </>
  );
}

/** How an import is getting on, or what came of it. */
export function ImportOutcome({ status }: { status: ImportStatus }) {
  const file = <bdi>{status.fileName || "The file"}</bdi>;
  if (status.state === "failed") {
    return (
      <p className="notice notice-error" role="alert">
        <strong>{file} was not imported.</strong> {status.message}
      </p>
    );
  }
  if (status.state === "done") {
    return (
      <section className="import-report" aria-label="Report of the last import">
        <p className="notice" role="status">
          <strong>{file}:</strong> {summarize(status.report)} <a href={PATHS.dashboard}>See your posts</a>
        </p>
        <Remarks heading="Skipped" remarks={status.report.skipped} />
        <Remarks heading="Worth a look" remarks={status.report.notes} />
      </section>
    );
  }
  const counts = status.state === "importing" && status;
  return (
    <div className="form">
      <KeepFresh />
      <label className="import-progress">
        <span>
          {counts ? "Importing" : "Checking"} {file}
          {counts ? `: ${counts.done.toLocaleString("en")} of ${counts.total.toLocaleString("en")} posts` : "…"}
        </span>
        <progress {...(counts && { value: counts.done, max: counts.total })} />
      </label>
      <p className="quiet">You can leave this page. The import goes on, and its report will be here.</p>
    </div>
  );
}
