import type { Blog } from "@/lib/server/blogs/blogs";
import { languageChoices, timeZoneChoices } from "@/lib/server/blogs/choices";
import { MAX_PER_PAGE } from "@/lib/server/blogs/settings";
import type { FormAction } from "@/lib/server/http/form";
import { absoluteUrl } from "@/lib/server/settings";
import { Choice, Select, Submit, TextArea, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { DisclosureChoices } from "../story/DisclosureChoices";
import { StylePicker } from "../style/StylePicker";

const PER_PAGE = { type: "number", min: 1, max: MAX_PER_PAGE, required: true };

const options = (choices: (readonly [string, string])[]) =>
  choices.map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

export function SettingsForm({ blog, action }: { blog: Blog; action: FormAction }) {
  const address = (
    <>
      The address stays <a href={blog.path}>{decodeURI(absoluteUrl(blog.path))}</a>
    </>
  );
  return (
    <Form action={action}>
      <TextField name="title" label="Blog title" defaultValue={blog.title} hint={address} required />
      <TextArea name="description" label="Description" defaultValue={blog.description} rows={2} />
      <StylePicker current={blog.styleName} />
      <DisclosureChoices legend="What new posts show" current={blog.disclosure} />
      <div className="field-row">
        <Select name="language" label="Language" defaultValue={blog.language}>
          {options(languageChoices(blog.language))}
        </Select>
        <Select name="timeZone" label="Time zone" defaultValue={blog.timeZone}>
          {options(timeZoneChoices(blog.timeZone))}
        </Select>
        <TextField name="postsPerPage" label="Posts per page" defaultValue={blog.postsPerPage} {...PER_PAGE} />
        <TextField name="commentsPerPage" label="Comments per page" defaultValue={blog.commentsPerPage} {...PER_PAGE} />
      </div>
      {/* A box that is not ticked sends nothing, and of two values the last counts. */}
      <input type="hidden" name="typography" value="false" />
      <Choice
        name="typography"
        value="true"
        label="Curly quotes and dashes"
        hint={`Readers see "this" and -- in the punctuation of the blog's language. Code stays as typed.`}
        defaultChecked={blog.typography}
      />
      <Submit>Save settings</Submit>
    </Form>
  );
}
