// The slides are cut to fit by an estimate. Here, words grow into spare room, and what spills shrinks.
function fit(slide) {
  const body = slide.querySelector(".body");
  if (!body) return;
  const end = slide.insertBefore(document.createElement("div"), body.nextSibling); // WebKit misplaces a zoomed box's own edges
  const foot = () => slide.getBoundingClientRect().bottom - 20 * Reveal.getScale();
  const spills = () => body.scrollWidth > body.clientWidth + 1 || end.getBoundingClientRect().top > foot();
  for (let zoom = body.querySelector("img, table") ? 1 : 1.2; (body.style.zoom = zoom), zoom > 0.4 && spills(); ) zoom -= 0.02;
  end.remove();
}

Reveal.initialize({ width: 1280, height: 720, center: false, hash: true, slideNumber: true, transition: "none", scrollActivationWidth: null, pdfSeparateFragments: false, plugins: [RevealNotes] });
for (const event of ["ready", "slidechanged"]) Reveal.on(event, ({ currentSlide }) => fit(currentSlide));
Reveal.on("pdf-ready", () => Reveal.getSlides().forEach(fit));
