// The designs on the page. A design is an index into the columns of DATA.designs.

const DESIGNS = DATA.designs;
const PLOTTED = Array.from({ length: DESIGNS.plotted }, (_, design) => design).filter((design) =>
  Object.values(DESIGNS.figures).every((figures) => figures[design] !== null),
);
const ROUNDING = 1e-9;

const figureOf = (design, key) => DESIGNS.figures[key][design];
const detailOf = (design) => DATA.details[design];
const governingOf = (design) => DATA.checks[DESIGNS.governing[design]];

/** The answer first, then those that pass, each by the measure. */
function byRank(a, b) {
  const ahead = (b === DATA.best) - (a === DATA.best) || DESIGNS.passed[b] - DESIGNS.passed[a];
  return ahead || figureOf(a, DATA.measure) - figureOf(b, DATA.measure);
}

function frontOf(first, second) {
  return DESIGNS.fronts[`${first} ${second}`] ?? DESIGNS.fronts[`${second} ${first}`] ?? [];
}

function valueText(design, index) {
  const variable = DATA.variables[index];
  if (design === DATA.baseline) return variable.written;
  return variable.values[DESIGNS.choices[index][design]];
}

/** Ratios and drifts are rounded towards failure. */
function figureText(key, value) {
  if (value === null) return "–";
  if (key === "max_ratio") return number(Math.ceil(value * 100 - ROUNDING) / 100, 2);
  if (key === "max_drift") return value > 0 ? `1/${Math.floor(1 / value + ROUNDING)}` : "0";
  return number(value, DATA.axes[key].decimals);
}

function figureWithUnit(design, key) {
  return `${figureText(key, figureOf(design, key))} ${DATA.axes[key].unit}`.trim();
}

function changeText(value, reference) {
  return reference && value !== null ? `${signed(100 * (value / reference - 1), 1)} %` : "–";
}

function designName(design) {
  if (design === DATA.baseline) return say("Baseline");
  if (design === DATA.best)
    return DESIGNS.passed[design] ? say("Best design") : say("Nearest design");
  return say("Design {number}", { number: DESIGNS.number[design] });
}

function designSummary(design) {
  const ratio = `${DATA.axes.max_ratio.name} ${figureWithUnit(design, "max_ratio")}`;
  const verdict = DESIGNS.passed[design] ? "OK" : "NG";
  return [designName(design), figureWithUnit(design, DATA.objective), `${ratio} ${verdict}`];
}

function designHover(design) {
  return [...designSummary(design), governingOf(design)].map(plain).join("<br>");
}

function judged(text, passed) {
  return passed ? text : element("span", { className: "fail" }, `${text} NG`);
}

function verdictBadge(design) {
  const passed = DESIGNS.passed[design];
  const className = `badge ${passed ? "pass" : "fail"}`;
  const verdict = passed ? say("Passes") : say("Fails");
  return element("span", { className }, `${verdict} (${DATA.unchecked})`);
}

/** The template's odd pieces are the variables whose values go there. */
function studyFile(design) {
  if (design === DATA.baseline) return DATA.files.baseline;
  const literal = (index) => DATA.files.literals[index][DESIGNS.choices[index][design]];
  return DATA.files.template.map((piece, k) => (k % 2 ? literal(piece) : piece)).join("");
}

function downloadButton(design) {
  const name = design === DATA.baseline ? "baseline" : `design-${DESIGNS.number[design]}`;
  const onclick = () => download(`${name}.toml`, studyFile(design));
  return element("button", { className: "download", onclick }, say("Download study file"));
}

/** What the reader has chosen: the design on show, and the two that are compared. */
const chosen = { design: DATA.best, a: DATA.baseline, b: DATA.best };

/** Offers the best, the baseline, those with drawings, and the one that `role` now holds. */
function offerDesigns(select, role, changed) {
  const drawn = Object.keys(DATA.details).map(Number).sort(byRank);
  const designs = new Set([DATA.best, DATA.baseline, chosen.design, chosen[role], ...drawn]);
  offer(
    select,
    [...designs].map((d) => [d, designSummary(d).join(" · ")]),
    chosen[role],
  );
  select.onchange = () => {
    chosen[role] = Number(select.value);
    changed();
  };
}
