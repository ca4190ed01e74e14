import type { Page } from "playwright/test";

/** Gives a page a device that makes and uses passkeys without asking. It starts with those of `from`, as if synced. */
export async function addAuthenticator(page: Page, from?: { passkeys(): Promise<object[]> }) {
  const browser = await page.context().newCDPSession(page);
  await browser.send("WebAuthn.enable");
  const { authenticatorId } = await browser.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  for (const credential of (await from?.passkeys()) ?? []) {
    await browser.send("WebAuthn.addCredential", { authenticatorId, credential: credential as never });
  }
  return {
    passkeys: async () => (await browser.send("WebAuthn.getCredentials", { authenticatorId })).credentials,
    forget: () => browser.send("WebAuthn.clearCredentials", { authenticatorId }),
  };
}
