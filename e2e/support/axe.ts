import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "playwright";

/** The legacy mode runs the same rules without opening a second page, which only frames of other sites need. */
export const axeIn = (page: Page) => new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
