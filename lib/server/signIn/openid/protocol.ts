// OpenID 1.1 and 2.0: the request to a provider, and every check on its answer.
import { PATHS, withQuery } from "@/lib/paths";
import { absoluteUrl } from "../../settings";
import type { SignInOptions } from "../attempts";
import { problem } from "../problems";
import { type ProviderIdentity, requireRecent } from "../providerIdentity";
import { authSettings } from "../settings";
import {
  claimOf,
  expectThat,
  fieldsToVerify,
  type OpenIdCheck,
  readFields,
  signedFields,
  vouchesFor,
} from "./assertion";
import { removeAssociation, reusableHandle } from "./associations";
import { discover } from "./discovery";
import { readAuthTime, readProfile } from "./extensions";
import { normalIdentifier } from "./identifier";
import { spendNonce } from "./nonces";
import { associate, hasValidSignature, requestAddress } from "./relyingParty";
import type { Service } from "./services";

/** A provider that will not associate, for whatever reason, may still work statelessly. */
async function handleFor(service: Service): Promise<string | undefined> {
  return (await reusableHandle(service.endpoint)) ?? (await associate(service).catch(() => undefined));
}

export async function beginOpenId(
  typed: string,
  token: string,
  options: Omit<SignInOptions, "provider" | "next" | "keep">,
) {
  const service = (await discover(normalIdentifier(typed)))[0]!;
  const check: OpenIdCheck = {
    protocol: "openid",
    service,
    returnTo: absoluteUrl(withQuery(PATHS.openIdReturn, { attempt: token })),
    handle: authSettings().associations && !options.stateless ? await handleFor(service) : undefined,
    askedAt: Date.now(),
  };
  // A provider that is asked to pick the identity may have no immediate mode, and may never send the visitor back.
  const immediate = Boolean(options.immediate && service.claimedId);
  const address = await requestAddress(check, immediate, options.language);
  if (!address) throw problem("not_an_openid");
  return { address, check };
}

export async function finishOpenId(
  answer: URLSearchParams,
  check: OpenIdCheck,
): Promise<ProviderIdentity | "setup needed" | "association failed"> {
  const { service, handle } = check;
  const mode = answer.get("openid.mode");
  if (mode === "cancel") throw problem("cancelled");
  if (mode === "error") throw problem("provider_error");
  if (mode === "setup_needed" || answer.has("openid.user_setup_url")) return "setup needed";

  const fields = readFields(answer);
  const signed = signedFields(fields, check);
  const { url, fragment } = claimOf(signed, service);

  const forgotten = handle !== undefined && fields.get("assoc_handle") !== handle;
  if (forgotten || !(await hasValidSignature(fieldsToVerify(fields, signed), check))) {
    expectThat(handle);
    await removeAssociation(service.endpoint, handle);
    return "association failed";
  }
  expectThat(service.version === 1 || (await spendNonce(service.endpoint, signed.get("response_nonce")!)));

  // A provider may name another identity than the one asked about. That identity must then name the provider.
  const services = url === service.claimedId ? [service] : await discover(url).catch(() => []);
  expectThat(services.some((found) => vouchesFor(found, url, signed, service)));

  requireRecent(readAuthTime(signed), check.askedAt);
  return { identifier: url + fragment, ...readProfile(signed, service.version) };
}
