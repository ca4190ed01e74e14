import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

export type Encoding = "br" | "gzip";

const ACCEPTS: Record<Encoding, RegExp> = {
  br: /\bbr\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/,
  gzip: /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/,
};

/** The best encoding that an Accept-Encoding header allows. */
export const chooseEncoding = (accepted = "") =>
  (["br", "gzip"] as const).find((encoding) => ACCEPTS[encoding].test(accepted));

/** At this quality Brotli takes about as long as gzip. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5, [constants.BROTLI_PARAM_LGWIN]: 18 } };

export const compress = (body: Buffer, encoding: Encoding): Promise<Buffer> =>
  encoding === "br" ? promisify(brotliCompress)(body, BROTLI) : promisify(gzip)(body);
