import { highlight } from "./code/highlight";
import { FormulaWriter } from "./math/formulaWriter";
import type { Libraries } from "./typesetting";

/** For the server. The editor's preview must not import this, or every writer would download both. */
export const LIBRARIES: Libraries = { FormulaWriter, highlight };
