/** In a reader's script, a style sheet as minified text, so that it can arrive with the lazy part that needs it. */
declare module "*.css?text" {
  const css: string;
  export default css;
}
