import { Submit, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/Form";
import type { FormAction } from "@/lib/server/http/form";
import { imageProblems, readImageStatus } from "@/lib/server/import/remoteImages/status";
import { counted } from "@/lib/server/import/report";
import { KeepFresh } from "./KeepFresh";
import { Remarks } from "./Remarks";
import "./moving.css";

/** The images that an import's posts show from elsewhere: the offer to fetch them, its progress, and what failed. */
export async function RemoteImages({ id, action }: { id: number; action: FormAction }) {
  const { isFetching, total, waiting, fetched, failed, owed, needOldSite, oldSite } = await readImageStatus(id);
  if (total === 0) return null;
  if (isFetching) {
    return (
      <Form action={action} hidden={{ id, stop: 1 }} isRepeated>
        <KeepFresh />
        <label className="import-progress">
          <span>
            Fetching images: {(total - waiting).toLocaleString("en")} of {total.toLocaleString("en")}
          </span>
          <progress value={total - waiting} max={total} />
        </label>
        <Submit className="button">Stop</Submit>
      </Form>
    );
  }
  const sentences = [
    fetched > 0 && `Fetched ${counted(fetched, "image")}.`,
    failed > 0 && `${counted(failed, "image")} could not be fetched.`,
    waiting > 0 &&
      `${counted(waiting, "image is", "images are")} still on other sites. Fetch them while the old site is up.`,
  ];
  return (
    <>
      <p>{sentences.filter(Boolean).join(" ")}</p>
      <Remarks remarks={await imageProblems(id)} />
      {owed > 0 && (
        <Form action={action} hidden={{ id }} isRepeated besideFields={["oldSite"]}>
          {needOldSite > 0 && (
            <TextField
              name="oldSite"
              inputMode="url"
              defaultValue={oldSite ?? ""}
              label="The old site’s address"
              hint="Such as https://example.com."
            />
          )}
          <Submit className="button">{waiting > 0 ? "Fetch the images" : "Try again"}</Submit>
        </Form>
      )}
    </>
  );
}
