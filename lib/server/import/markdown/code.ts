export { blocksOf, protectCode as shelveCode, replaceBlocks } from "./text/code";
