// A student's work, kept in this browser: one record of text fields for each card.
//
// No key holds the page's path, which Binder changes at each launch. Fields are saved here as they
// are typed, so they need no kernel.

const WORK = { prefix: "malaria-lab/work/", format: "malaria-lab work", version: 1 };
const FORGOTTEN = "malaria-lab-forgotten";

// The fields of a record, or the name of what is wrong with it.
function recall(key) {
  let text, record;
  try {
    text = localStorage.getItem(WORK.prefix + key);
    if (text === null) return { fields: {} };
    record = JSON.parse(text);
  } catch {
    return { problem: text === undefined ? "blocked" : "damaged" };
  }
  if (record?.format === WORK.format && record.version > WORK.version) return { problem: "newer" };
  const { format, version, fields } = record ?? {};
  const whole = format === WORK.format && version === WORK.version && fields?.constructor === Object;
  return whole && Object.values(fields).every((x) => typeof x === "string") ? { fields } : { problem: "damaged" };
}

// Other fields stay as they are stored, since another tab may have changed them.
function remember(key, changes, defaults = {}) {
  const { fields, problem } = recall(key);
  if (problem === "blocked" || problem === "newer") return { problem };
  const record = { format: WORK.format, version: WORK.version, fields: { ...defaults, ...fields, ...changes } };
  try {
    localStorage.setItem(WORK.prefix + key, JSON.stringify(record));
    return record;
  } catch (error) {
    return { problem: error.name === "QuotaExceededError" ? "full" : "blocked" };
  }
}

function forget() {
  for (const key of Object.keys(localStorage)) if (key.startsWith(WORK.prefix)) localStorage.removeItem(key);
  dispatchEvent(new Event(FORGOTTEN));
}

// A line of text, and a button that asks before it forgets. Frames and editors may block confirm().
function offerToForget(line, words, sentence) {
  const action = (textContent, onclick) => Object.assign(document.createElement("button"), { textContent, onclick });
  const offer = (text) => line.replaceChildren(text, action(words.forget, ask));
  const answer = (text) => {
    offer(text);
    line.lastChild.focus();
  };
  const agree = () => {
    try {
      forget();
      if (line.childNodes.length) answer(words.forgotten);
      else Object.assign(line.closest(".ml-card"), { tabIndex: -1 }).focus({ preventScroll: true }); // the line has gone
    } catch {
      answer(words.blocked);
    }
  };
  const ask = () => {
    line.replaceChildren(words.sure, action(words.yes, agree), action(words.no, () => answer(sentence)));
    line.lastChild.focus();
  };
  offer(sentence);
}

// What a widget holds: its text, or the declared place of its chosen option.
function entered(widget) {
  const options = [...widget.querySelectorAll("input[type=radio]")];
  const shown = options.findIndex((option) => option.checked);
  if (options.length) return widget.className.match(/ml-order-(\S+)/)?.[1].split("-")[shown] ?? String(shown);
  return widget.querySelector("input, textarea, select")?.value ?? "";
}

// Keeps the card's record, and says so in `line`. Returns a function that stops this.
function keepWork(model, card, line) {
  const key = model.get("record"), words = model.get("words"), stop = new AbortController();
  const marked = "[class*='ml-keep-']";
  const field = (widget) => [widget.className.match(/ml-keep-(\S+)/)[1], entered(widget)];
  const say = ({ fields, problem }) => {
    line.classList.toggle("ml-problem", Boolean(problem));
    if (problem) line.replaceChildren(words[problem]);
    else if (!Object.keys(fields).length) line.replaceChildren();
    else if (!line.querySelector("button")) offerToForget(line, words, words.saved);
  };
  const restore = (evenIfEmpty) => {
    const found = recall(key);
    say(found);
    if (found.fields && (evenIfEmpty || Object.keys(found.fields).length)) model.send({ recalled: found.fields });
  };
  const typed = ({ target }) => {
    const widget = target.closest(marked);
    if (!widget || widget.closest(".ml-card:has(.ml-work)") !== card) return; // an editor in the homework keeps its own
    if (widget.matches(".ml-keep-student")) card.dataset.changing = "yes"; // the questions are still the last ID's
    const together = [...card.querySelectorAll(`.widget-textarea${marked}`)]; // the boxes of one model
    say(remember(key, Object.fromEntries([field(widget)]), Object.fromEntries(together.map(field))));
  };
  const told = (message) => message.remember && say(remember(key, message.remember));
  let timer;
  const elsewhere = (event) => {
    if (event.key !== null && event.key !== WORK.prefix + key) return;
    clearTimeout(timer);
    timer = setTimeout(() => restore(true), 500);
  };
  const { signal } = stop;
  card.addEventListener("input", typed, { signal, capture: true });
  const settled = () => card.dataset.changing && setTimeout(() => delete card.dataset.changing, 500);
  for (const kind of ["change", "focusout"]) card.addEventListener(kind, settled, { signal, capture: true });
  addEventListener("storage", elsewhere, { signal });
  addEventListener(FORGOTTEN, () => restore(true), { signal });
  model.on("msg:custom", told);
  restore(false);
  return () => {
    stop.abort();
    model.off("msg:custom", told);
  };
}

// Every served page ends with the button, for the next person at a shared computer.
function addFooter(words) {
  const article = document.getElementById("rendered_cells");
  if (!article || article.querySelector("footer.ml-work")) return;
  const footer = Object.assign(document.createElement("footer"), { className: "ml-work" });
  offerToForget(footer, words, words.footer);
  article.append(footer);
}

