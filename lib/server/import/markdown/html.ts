export { convertHtml } from "./text/html";
