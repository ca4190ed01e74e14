"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { z } from "zod";
import { parse, rowId } from "@/lib/fields";
import { PATHS } from "@/lib/paths";
import { formAction } from "@/lib/server/http/form";
import { formatMegabytes, setOwnImageQuota, setSiteImageQuota } from "@/lib/server/images/quota";
import { requireWebmaster } from "@/lib/server/signIn/session";

const error = "The quota must be a whole number of megabytes, from 0 to 999,999,999.";
const megabytes = z
  .string({ error })
  .trim()
  .regex(/^\d{1,9}$/, { error })
  .transform(Number);

export const changeSiteImageQuota = formAction(async (values) => {
  await requireWebmaster();
  const quota = parse(z.object({ megabytes }), values).megabytes;
  await setSiteImageQuota(quota);
  refresh();
  return `Each account may now have ${formatMegabytes(quota)} of images.`;
});

export const changeOwnImageQuota = formAction(async (values) => {
  await requireWebmaster();
  const { id } = parse(z.object({ id: rowId }), values);
  await setOwnImageQuota(id, values.megabytes?.trim() ? parse(z.object({ megabytes }), values).megabytes : null);
  redirect(PATHS.webmasterImages);
});
