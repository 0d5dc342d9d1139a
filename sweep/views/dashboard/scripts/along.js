// The objective (or the worst ratio) along each variable: near the answer, and over the whole run.

function probeStyle(design) {
  if (design === DATA.best) return ["star", PALETTE.orange, 14];
  return DESIGNS.passed[design] ? ["circle", PALETTE.blue, 7] : ["x", PALETTE.red, 7];
}

function alongTraces(index) {
  const trace = (designs, marker, more) => ({
    ...designTrace(designs, [DATA.measure, DATA.measure], "", marker, more),
    x: designs.map((design) => DESIGNS.choices[index][design]),
  });
  const probes = DESIGNS.probes[index];
  const [symbol, color, size] = [0, 1, 2].map((k) => probes.map((design) => probeStyle(design)[k]));
  const found = DESIGNS.along[index].filter((design) => design !== null && design !== DATA.best);
  return [
    trace(found, { symbol: "diamond-open", size: 9, color: PALETTE.ink }),
    trace(
      probes,
      { symbol, color, size, opacity: 1, line: { width: 0 } },
      {
        mode: "lines+markers",
        line: { color: PALETTE.grey, width: 1.5 },
      },
    ),
  ];
}

/** All share one vertical scale, so that the steepest variable stands out. */
function drawAlong(container, variables, clicked) {
  const designs = variables.flatMap((index) => DESIGNS.probes[index]);
  const heights = designs.map((design) => capped(design, DATA.measure));
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const room = 0.12 * (high - low) || 0.01 * high;
  for (const old of container.querySelectorAll(".chart")) discard(old);
  const charts = variables.map(() => element("div", { className: "chart" }));
  container.replaceChildren(
    ...variables.map((index, k) =>
      element("figure", {}, element("figcaption", {}, DATA.variables[index].name), charts[k]),
    ),
  );
  variables.forEach(async (index, k) => {
    const { tickvals, range } = variableDimension(index).axis;
    const ticktext = tickvals.map((tick) => DATA.variables[index].values[tick]);
    const layout = {
      xaxis: { tickvals, ticktext, range, zeroline: false, showgrid: false, fixedrange: true },
      yaxis: { range: [low - room, high + room], nticks: 5, zeroline: false, fixedrange: true },
      showlegend: false,
      font: { size: 11 },
      margin: { l: 8, r: 8, t: 4, b: 8 },
    };
    await draw(charts[k], alongTraces(index), layout, { displayModeBar: false });
    charts[k].on("plotly_click", clicked);
  });
}
