// The tabs that show one design.

/** Fills a tab's bar for choosing the design. Returns whether that design has drawings. */
function startInspection(tab, paint) {
  const { design } = chosen;
  const select = element("select", { className: "designs", ariaLabel: say("Design on show") });
  offerDesigns(select, "design", paint);
  const bar = [select, verdictBadge(design), compareButton(design), downloadButton(design)];
  const drawn = Boolean(detailOf(design));
  byId(tab)
    .querySelector(".picker")
    .replaceChildren(element("div", { className: "controls" }, bar), drawn ? "" : undrawnNotice());
  byId(tab).querySelector(".drawn").hidden = !drawn;
  return drawn;
}

function paintPlan() {
  drawPlan(byId("plan"), chosen.design, Number(byId("plan-level").value));
}

const chosenFrame = () => GEOMETRY.frames[byId("moment-frame").value];

function paintMoments() {
  const [axis, loadCase] = [Number(byId("moment-direction").value), byId("moment-case").value];
  drawMoments(byId("moments"), chosen.design, chosenFrame(), axis, loadCase);
}

/** Starts from the seismic case along the frame. */
function paintFrameMoments() {
  const options = directionOptions(chosen.design, chosenFrame());
  offer(byId("moment-direction"), options, options[0][0]);
  paintMoments();
}

function paintDesign() {
  const { design } = chosen;
  byId("design-tables").replaceChildren(
    ...designTables(design).map((table) => element("div", { className: "scroll" }, table)),
  );
  if (!startInspection("design", paintDesign)) return;
  offer(byId("moment-case"), caseOptions(design));
  drawFrame(byId("frame"), design);
  paintPlan();
  for (const key of Object.keys(STOREY_PLOTS)) drawStoreyPlot(byId(`storey-${key}`), design, key);
  byId("storey-table").replaceChildren(storeyTable(design));
  byId("directions").textContent = detailOf(design).direction_notes.join(" ");
  paintFrameMoments();
}

function listingParts({ title, headers, rows, labels }) {
  const listed = element("div", { className: "scroll" }, table(headers, rows, labels));
  return [element("h2", {}, title), listed];
}

/** The card is hidden for a design that breaks no rule of practice. */
function paintAdvice(card, design) {
  const advice = detailOf(design)?.advice;
  card.hidden = !advice;
  if (!advice) return;
  const note = say("These are customs of [practice], not law. They are no part of the verdict.");
  card.replaceChildren(...listingParts(advice), element("p", { className: "note" }, note));
}

function paintTakeOff() {
  if (!startInspection("takeoff", paintTakeOff)) return;
  const cards = detailOf(chosen.design).take_off.map((listing) =>
    element("article", { className: "card" }, listingParts(listing)),
  );
  byId("takeoff-tables").replaceChildren(...cards);
}

function paintSections() {
  paintAdvice(byId("section-advice"), chosen.design);
  if (!startInspection("sections", paintSections)) return;
  const { piles, walls } = detailOf(chosen.design);
  const cards = [...piles, ...walls].map((listing) =>
    element("article", { className: "card" }, listingParts(listing)),
  );
  byId("section-list").replaceChildren(...sectionList(chosen.design), ...cards);
}

offer(byId("plan-level"), planOptions(), 1);
offer(byId("moment-frame"), frameOptions());
byId("plan-level").onchange = paintPlan;
byId("moment-frame").onchange = paintFrameMoments;
byId("moment-direction").onchange = byId("moment-case").onchange = paintMoments;
onTab("answer", () => byId("answer-frame").data || drawFrame(byId("answer-frame"), DATA.best));
onTab("design", paintDesign);
onTab("sections", paintSections);
onTab("takeoff", paintTakeOff);
paintAdvice(byId("answer-advice"), DATA.best);
for (const button of document.querySelectorAll("[data-go]")) {
  button.onclick = () => {
    Object.assign(chosen, { design: DATA.best, a: DATA.baseline, b: DATA.best });
    showTab(button.dataset.go);
  };
}
