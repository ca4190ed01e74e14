import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { Submit } from "@/components/form/fields";
import { Form } from "@/components/form/Form";
import { Remarks } from "@/components/moving/Remarks";
import { SettingsNav } from "@/components/site/SettingsNav";
import { parseRowId } from "@/lib/fields";
import { PATHS, undoImportPath } from "@/lib/paths";
import { findImport } from "@/lib/server/import/records";
import { remark, type Remark, summarizeUndo } from "@/lib/server/import/report";
import { undoImport } from "@/lib/server/import/undo";
import { requirePageUser } from "@/lib/server/signIn/session";
import { takeBackImport } from "../../actions";

export const metadata: Metadata = { title: "Undo an import" };

export default async function UndoImportPage({ params }: { params: Promise<{ id: string }> }) {
  const id = parseRowId((await params).id) ?? notFound();
  const user = await requirePageUser(undoImportPath(id));
  if (!(await findImport(user.id, id))) notFound();
  const preview = await undoImport(user.id, id, { isPreview: true });
  const posts: Remark[] = [];
  for (const title of preview.removed) remark(posts, "Would be removed", title);
  for (const title of preview.kept) remark(posts, "Would stay", title);
  return (
    <div className="page">
      <SettingsNav current={PATHS.dataSettings} />
      <h2>
        Undo the import of <bdi>{preview.fileName || "a file"}</bdi>
      </h2>
      <section className="import-report">
        <p className="notice">{summarizeUndo(preview, true)}</p>
        <p>
          A post’s imported comments, images and old addresses go with it, and settings that the import changed are put
          back. To get the posts again, you need the file.
        </p>
        <Remarks remarks={posts} />
        <Form action={takeBackImport} hidden={{ id }}>
          <div className="actions">
            <Submit className="button button-danger">Undo the import</Submit>
            <a href={PATHS.dataSettings}>Keep it</a>
          </div>
        </Form>
      </section>
    </div>
  );
}
