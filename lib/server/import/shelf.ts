export { Placeholders as Shelf } from "./placeholders";
