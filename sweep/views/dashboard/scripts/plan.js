// A level's plan (伏図), with the storey beneath it and that storey's two centres.

const STANDING = ["column", "wall"];
const LABEL_AT = 0.41; // of a span: evenly spaced small beams miss it
const PLAN_SIZE = GEOMETRY.lines.map((positions) => positions.at(-1) * METRES);
const FLOORS = ["slab", "cantilever_slab"];

function outlines(members, colour) {
  const trace = {
    x: [],
    y: [],
    mode: "lines",
    fill: "toself",
    fillcolor: colour,
    hoverinfo: "skip",
  };
  for (const member of members) {
    const [[x0, y0], [x1, y1]] = footprint(member);
    trace.x.push(x0, x1, x1, x0, x0, null);
    trace.y.push(y0, y0, y1, y1, y0, null);
  }
  return { ...trace, line: { width: 0.5, color: "white" }, showlegend: false };
}

function bandedOutlines(members) {
  return BANDS.map((band) => {
    const inBand = members.filter((member) => bandOf(member.section) === band);
    return outlines(inBand, band.colour);
  });
}

/** A name stands just outside its member: [x, y, and the side of that point]. */
function labelPlace(member) {
  const [[x0, y0], [x1, y1]] = footprint(member);
  const [x, y] = [x0 + LABEL_AT * (x1 - x0), y0 + LABEL_AT * (y1 - y0)];
  const alongY = member.start[0] === member.end[0];
  if (member.family === "column") return [x1, y1, "top right"];
  if (member.family === "footing") return [x1, y0, "bottom right"];
  if (member.family === "wall") return alongY ? [x0, y, "middle left"] : [x, y0, "bottom center"];
  return alongY ? [x1, y, "middle right"] : [x, y1, "top center"];
}

/** A name that would overlap an earlier one is left to the hover. `scale` is pixels to a metre. */
function memberLabels(members, scale) {
  const places = members.map(labelPlace);
  const taken = [];
  const text = places.map(([x, y, side], k) => {
    const [vertical, horizontal] = side.split(" ");
    const width = 6.5 * members[k].name.length;
    const box = {
      x: x * scale + (width / 2) * { left: -1, center: 0, right: 1 }[horizontal],
      y: y * scale + 6 * { bottom: -1, middle: 0, top: 1 }[vertical],
      width,
    };
    const meets = (other) =>
      Math.abs(other.x - box.x) < (other.width + width) / 2 + 2 && Math.abs(other.y - box.y) < 11;
    if (taken.some(meets)) return "";
    taken.push(box);
    return plain(members[k].name);
  });
  const [x, y, textposition] = [0, 1, 2].map((k) => places.map((place) => place[k]));
  const style = { mode: "text", textfont: { size: 10 }, hoverinfo: "text", showlegend: false };
  return { x, y, text, textposition, hovertext: members.map(memberHover), ...style };
}

function centreMarker(name, [x, y], marker) {
  const hovertemplate = `${plain(name)}<br>X %{x:.2f} m, Y %{y:.2f} m<extra></extra>`;
  return { x: [x * METRES], y: [y * METRES], name, mode: "markers", marker, hovertemplate };
}

function centres(storey) {
  const ring = { symbol: "circle-open", size: 16, color: PALETTE.orange, line: { width: 3 } };
  const cross = { symbol: "x-thin", size: 10, line: { width: 2.5, color: PALETTE.ink } };
  return [
    centreMarker(say("Centre of mass"), storey.mass_centre, ring),
    centreMarker(say("Centre of rigidity"), storey.rigidity_centre, cross),
  ];
}

function dimensionedAxis(axis) {
  const ticks = gridAxis(axis);
  const ticktext = ticks.ticktext.map((name, k) => `${name}<br>${number(ticks.tickvals[k], 1)} m`);
  return { ...ticks, ticktext, tickfont: { size: 11 }, griddash: "dashdot" };
}

function drawPlan(target, design, level) {
  const storey = detailOf(design).storeys[level - 1];
  const shown = membersOf(design).filter(
    (member) =>
      member.level === (STANDING.includes(member.family) ? Math.max(level - 1, 0) : level),
  );
  const of = (...families) => shown.filter((member) => families.includes(member.family));
  const layers = [of("footing"), of("beam", "cantilever", "girder"), of("wall"), of("column")];
  const named = layers
    .toReversed()
    .flat()
    .filter((member) => storey || member.family !== "column");
  const room = [target.clientWidth - 90, target.clientHeight - 90]; // less the axes
  const scale = 0.88 * Math.min(...room.map((pixels, axis) => pixels / PLAN_SIZE[axis]));
  const traces = [
    outlines(of(...FLOORS), "rgba(152, 162, 173, 0.1)"),
    ...layers.flatMap(bandedOutlines),
    memberLabels(named, scale),
    ...(storey ? centres(storey) : []),
  ];
  const layout = {
    xaxis: dimensionedAxis(0),
    yaxis: { ...dimensionedAxis(1), scaleanchor: "x" },
    showlegend: true,
  };
  return draw(
    target,
    traces.filter((trace) => trace.x.length),
    layout,
  );
}

function planOptions() {
  return GEOMETRY.levels.map((level, k) => [
    k,
    k
      ? say("{level} floor, {below} columns", { level, below: GEOMETRY.levels[k - 1] })
      : say("{level} floor and foundations", { level }),
  ]);
}
