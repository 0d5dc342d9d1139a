// Two figures against each other, with the exact front of the whole run.

/** A failing design's ratio can be in the hundreds; the axes stop here. */
const RATIO_CAP = Math.max(1.6, 2 * figureOf(DATA.best, "max_ratio"));

const scaled = (design, key) => figureOf(design, key) * DATA.axes[key].scale;
const capped = (design, key) =>
  Math.min(scaled(design, key), key === "max_ratio" ? RATIO_CAP : Infinity);

function designTrace(designs, keys, name, marker, more = {}) {
  const [x, y] = keys.map((key) => designs.map((design) => scaled(design, key)));
  const text = designs.map(hoverOf);
  return {
    x,
    y,
    customdata: designs,
    text,
    name,
    marker,
    mode: "markers",
    hoverinfo: "text",
    ...more,
  };
}

const hovers = [];
const hoverOf = (design) => (hovers[design] ??= designHover(design));

function figureAxis(key) {
  const clipmax =
    key === "max_ratio" ? Math.max(RATIO_CAP, 1.05 * figureOf(DATA.baseline, key)) : undefined;
  return { title: { text: DATA.axes[key].title }, autorangeoptions: { clipmax }, zeroline: false };
}

function drawScatter(target, keys, designs) {
  const edge = { color: "white", width: 1 };
  const of = (passed) => designs.filter((design) => DESIGNS.passed[design] === passed);
  const front = frontOf(...keys).toSorted((a, b) => scaled(a, keys[0]) - scaled(b, keys[0]));
  const trace = (shown, ...style) => designTrace(shown, keys, ...style);
  const ring = { symbol: "circle-open", size: 22, color: PALETTE.ink, line: { width: 1.5 } };
  const traces = [
    trace(of(false), say("Fails"), { symbol: "x", size: 5, color: "#bcc4cc" }),
    trace(of(true), say("Passes"), { size: 5, color: "#7dbde6" }),
    trace(
      front,
      say("Front"),
      { size: 8, color: PALETTE.blue, line: edge },
      {
        mode: "lines+markers",
        line: { shape: "hv", width: 1.5, color: PALETTE.blue },
      },
    ),
    trace([DATA.baseline], designName(DATA.baseline), {
      symbol: "diamond",
      size: 13,
      color: PALETTE.ink,
      line: edge,
    }),
    trace([DATA.best], designName(DATA.best), {
      symbol: "star",
      size: 17,
      color: PALETTE.orange,
      line: edge,
    }),
    trace([chosen.design], say("Selected"), ring, { hoverinfo: "skip" }),
  ];
  return draw(target, traces, {
    xaxis: figureAxis(keys[0]),
    yaxis: figureAxis(keys[1]),
    legend: { itemsizing: "constant" },
    uirevision: keys.join(),
  });
}
