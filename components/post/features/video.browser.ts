// Loads a video's player on a click. The link stays in the page, hidden, since its address is one of the post's words.
addEventListener("click", (event) => {
  const link = (event.target as Element).closest<HTMLAnchorElement>("a.video[href][data-player]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  const player = Object.assign(document.createElement("iframe"), {
    className: "video",
    src: link.dataset.player,
    title: link.textContent,
    allow: "autoplay; encrypted-media; fullscreen; picture-in-picture",
  });
  player.setAttribute(
    "sandbox",
    "allow-scripts allow-same-origin allow-popups allow-popups-to-escape-sandbox allow-presentation",
  );
  link.after(player);
  player.focus();
});
