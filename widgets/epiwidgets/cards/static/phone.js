// An explorer on a narrow card shows one control at a time, and keeps it in one screenful with the
// picture and its sentence. phone.css says when, and lays them out.

const GAPS = 26; // pixels between and around the parts of a screenful
const SPARE_LINE = 19; // pixels kept under the sentence, so that a longer one does not move the slider

// The height of what scrolls the card: the window, or a notebook's panel.
function screenHeight(card) {
  let height = document.documentElement.clientHeight; // which a phone's keyboard and toolbars leave alone
  for (let box = card.parentElement; box && box !== document.body; box = box.parentElement)
    if (box.scrollHeight > box.clientHeight + 99 && /auto|scroll/.test(getComputedStyle(box).overflowY))
      height = Math.min(height, box.clientHeight);
  return height;
}

// Returns a function to call when the card changes, and one that gives the picture's height, or 0 for any.
function pageControls(card, model) {
  const words = model.get("words"), one = (selector) => card.querySelector(selector);
  const controls = () => [...card.querySelectorAll(":is(.ml-sliders, .ml-drawer:not(.ml-hidden)) > .ml-control")];
  const isNarrow = () => Boolean(one(".ml-pager")?.offsetParent);
  const button = (textContent, ariaLabel, onclick, look = "") =>
    Object.assign(document.createElement("button"), { textContent, ariaLabel, onclick, className: `ml-button ml-action ${look}` });
  const counted = (text, index, count) => text.replace("{number}", index + 1).replace("{count}", count);
  const write = (element, text) => element.textContent === text || (element.textContent = text);

  let current = 0, known = 0, screen = "", longest = 0, height = 0;
  const step = (by) => () => ((current = (current + by + known) % known), refresh());
  const nextGraphs = () => (model.set("part", (model.get("part") + 1) % model.get("parts")), model.save_changes());
  const place = Object.assign(document.createElement("span"), { ariaLive: "polite" });
  const graphs = button("", null, nextGraphs, "ml-more-graphs");
  const pager = [button("‹", words.previous, step(-1)), place, button("›", words.next, step(1)), graphs];

  function refresh() {
    const all = controls(), first = card.querySelectorAll(".ml-sliders > .ml-control").length;
    if (!all.length || !one(".ml-pager") || !one(".ml-drawer")) return;
    if (!place.isConnected) {
      one(".ml-pager").append(...pager);
      new MutationObserver(refresh).observe(one(".ml-drawer"), { attributeFilter: ["class"] });
    }
    if (all.length > first && known === first) current = first; // "More controls" goes to them
    if (current >= (known = all.length)) current = 0;
    all.forEach((control, i) => control.toggleAttribute("data-away", i !== current));
    write(place, counted(words.control, current, known));
    write(graphs, counted(words.graphs, model.get("part"), model.get("parts")));
    graphs.hidden = model.get("parts") < 2;
    if (isNarrow() && one(".ml-stage")?.offsetParent) share(all[current]);
  }

  // The kernel draws for the first height. If the sentence or a complaint grows, the browser shrinks the picture.
  function share(control) {
    const tall = screenHeight(card), now = `${card.clientWidth}×${tall}`;
    const sentence = one(".ml-sentence > .widget-html-content")?.offsetHeight;
    if (!sentence) return;
    longest = now === screen ? Math.max(longest, sentence + 12) : sentence + 12 + SPARE_LINE;
    const room = Math.max(160, tall - longest - control.offsetHeight - one(".ml-pager").offsetHeight - GAPS);
    if (now !== screen) [screen, height] = [now, room];
    card.style.setProperty("--sentence", `${longest}px`);
    card.style.setProperty("--room", `${room}px`);
  }

  // The scenarios and Reset lie under the screenful, so a press goes back up to what it changed.
  card.addEventListener("click", ({ target }) => {
    if (!isNarrow() || !target.closest(".ml-side .ml-button")) return;
    for (const part of [".ml-pager", ".ml-stage"]) one(part).scrollIntoView({ block: "nearest" });
  });
  model.on("change:part change:parts", refresh);
  return { refresh, height: () => (refresh(), isNarrow() ? height : 0) };
}
