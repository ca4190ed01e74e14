import { LENS_KEY } from "./lensKey";

/**
 * Applies the remembered lens where the address names none. It stands inline at the top of the post, so that it runs
 * before any word is painted and costs no request. Plain needs only an attribute; another lens is another page.
 * It is a string because the Content-Security-Policy allows it by its hash.
 */
export const REMEMBERED_LENS_SCRIPT = `try{
const lens=localStorage.getItem("${LENS_KEY}"),post=document.currentScript.parentNode,url=new URL(location);
if(lens&&lens!=post.dataset.lens&&!url.searchParams.has("lens")){
if(lens=="plain")post.dataset.lens=lens;
else{post.style.opacity=0;url.searchParams.set("lens",lens);location.replace(url)}
}}catch{}`;
