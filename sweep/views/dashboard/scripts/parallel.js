// Parallel coordinates: some of the variables, then the objective and the worst ratio.

const MAX_TICKS = 12;
const MAX_LINES = 1500; // more only fill the picture in; a brush still applies to every design
const LINE_COLOURS = [
  [0, "#d0d6dc"],
  [0.1, "#c4e0f3"],
  [0.9, "#0b5a97"],
  [0.95, PALETTE.orange],
  [1, PALETTE.orange],
];

/**
 * Within a fifth of a step, so that the lines at one value make a band and not one line.
 * A brush stops at an axis's end values, so there the band lies inside them.
 */
function jitter(design, place, count) {
  const share = design === DATA.best ? 0.5 : (design * 0.618034) % 1;
  if (place === 0) return 0.001 + 0.36 * Math.abs(share - 0.5);
  if (place === count - 1) return -0.001 - 0.36 * Math.abs(share - 0.5);
  return 0.36 * (share - 0.5);
}

/** A long name breaks at its spaces, as the axes stand close together. */
function stackedLabel(lines) {
  const short = (line) => (line.length > 16 ? `${line.slice(0, 15)}…` : line);
  return lines
    .slice(0, 4)
    .map((line) => plain(short(line)))
    .join("<br>");
}

function variableDimension(index) {
  const { values, lines } = DATA.variables[index];
  const read = (design) => DESIGNS.choices[index][design];
  const stride = Math.ceil(values.length / MAX_TICKS);
  const tickvals = values.map((_, k) => k).filter((k) => k % stride === 0);
  return {
    key: `variable ${index}`,
    read,
    spread: (design) => jitter(design, read(design), values.length),
    axis: {
      label: stackedLabel(lines),
      tickvals,
      ticktext: tickvals.map(
        (k) => (k === DESIGNS.choices[index][DATA.best] ? "★" : "") + values[k],
      ),
      range: [-0.3, values.length - 0.7],
    },
  };
}

function figureDimension(key) {
  const read = (design) => capped(design, key);
  const label = plain(DATA.axes[key].title).replace(" (", "<br>(");
  return { key, read, spread: () => 0, axis: { label, tickformat: ",.4~r" } };
}

function parallelDimensions(variables) {
  return [
    ...variables.map(variableDimension),
    ...[DATA.objective, "max_ratio"].map(figureDimension),
  ];
}

/** From the worst to the best, which is drawn on top. The worse ones are thinned. */
function linesOf(designs) {
  const ranked = designs.toSorted(byRank);
  const stride = Math.ceil(ranked.length / MAX_LINES);
  return ranked.filter((_, place) => place < 100 || place % stride === 0).reverse();
}

function shadesOf(lines) {
  const failing = lines.filter((design) => !DESIGNS.passed[design]).length;
  return lines.map((design, place) => {
    if (design === DATA.best) return 1;
    return place < failing ? 0 : 0.1 + 0.8 * ((place - failing) / (lines.length - failing)) ** 3;
  });
}

/** Calls `brushed` whenever the reader changes a brush. */
async function drawParallel(target, variables, designs, brushed) {
  const dimensions = parallelDimensions(variables);
  const lines = linesOf(designs);
  const trace = {
    type: "parcoords",
    line: { color: shadesOf(lines), colorscale: LINE_COLOURS, cmin: 0, cmax: 1 },
    unselected: { line: { opacity: 0 } },
    rangefont: { color: "rgba(0, 0, 0, 0)" },
    tickfont: { size: 11 },
    labelfont: { size: 12 },
    dimensions: dimensions.map(({ key, read, spread, axis }) => ({
      ...axis,
      name: key,
      values: lines.map((design) => read(design) + spread(design)),
      constraintrange: brushes.get(key)?.ranges,
    })),
  };
  await draw(
    target,
    [trace],
    { margin: { l: 64, r: 64, t: 84, b: 16 } },
    { displayModeBar: false },
  );
  target.removeAllListeners("plotly_restyle");
  target.on("plotly_restyle", () => {
    for (const { name, constraintrange: ranges } of target.data[0].dimensions) {
      const { read } = dimensions.find(({ key }) => key === name);
      if (!ranges?.length) brushes.delete(name);
      else brushes.set(name, { read, ranges: Array.isArray(ranges[0]) ? ranges : [ranges] });
    }
    brushed();
  });
}
