// A level's plan (伏図), with the storeys beneath it, their centres and the seismic directions.

const WELLS = ["stair", "shaft"];
const STANDING = ["column", "wall", ...WELLS];
const LABEL_AT = 0.41; // of a span: evenly spaced small beams miss it
const PLAN_SIZE = [0, 1].map((axis) => {
  const values = GEOMETRY.members.flatMap(({ points }) => points.map((point) => point[axis]));
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return Math.max(high - low, 1) * METRES;
});
const FLOORS = ["slab", "cantilever_slab"];
const ARROW = 30; // pixels
const ROSE = 2 * ARROW + 56; // pixels beside the plan, for the arrows and their names

/** Its outline in plan, in metres. A column is cut at the level that is shown. */
function footprint(member, level) {
  const { family, points } = member;
  if (FLOORS.includes(family) || WELLS.includes(family)) return points.map(inMetres);
  if (family === "footing") return cornersOfFooting(member).map(inMetres);
  if (family === "pile") return points.slice(0, 4).map(inMetres);
  if (family === "column") return cornersAround(member, points[level - member.level]).map(inMetres);
  return cornersAlong(member, ...points.slice(-2)).map(inMetres);
}

const closedPath = (corners) => [...corners, corners[0]];

/** Round each of a cap's piles, in metres. */
function pileCircles({ points, section }) {
  const ways = Array.from({ length: 25 }, (_, k) => unitAt(15 * k));
  const radius = section.sizes.diameter / 2;
  return points.slice(4).map((centre) => ways.map((way) => inMetres(moved(centre, way, radius, 0))));
}

function outlines(members, colour) {
  const paths = members.map(({ outline }) => closedPath(outline));
  const line = { width: 0.5, color: "white" };
  return polylines(paths, { fill: "toself", fillcolor: colour, line });
}

/** Each is left white, and crossed. */
function voidTraces(level) {
  const voids = ofFamily("void").filter((member) => member.level === level);
  const corners = voids.map(({ points }) => points.map(inMetres));
  const crosses = corners.flatMap((all) => {
    const centre = [0, 1].map((axis) => all.reduce((sum, at) => sum + at[axis], 0) / all.length);
    return all.map((corner) => [corner, centre]);
  });
  return [
    polylines(corners.map(closedPath), { fill: "toself", fillcolor: "white", line: { width: 0 } }),
    polylines(crosses, { name: say("Void"), line: { width: 1, color: PALETTE.grey } }),
  ];
}

/** Where the axes' ticks cannot stand for the grid, its lines are drawn and named. */
function gridTraces(scale) {
  if (GRID_STAYS) return [];
  const paths = GEOMETRY.grid.map(({ points }) => {
    const line = points.map(inMetres);
    return line.length > 1 ? [moved(line[0], towards(...line), -40 / scale, 0), ...line] : line;
  });
  const names = {
    x: paths.map(([[x]]) => x),
    y: paths.map(([[, y]]) => y),
    text: GEOMETRY.grid.map(({ name }) => plain(name)),
    mode: "markers+text",
    marker: { size: 22, color: "white", line: { width: 1, color: PALETTE.grey } },
    textfont: { size: 10 },
    hoverinfo: "skip",
    showlegend: false,
  };
  return [polylines(paths, { line: { width: 1, color: PALETTE.grey, dash: "dashdot" } }), names];
}

function bandedOutlines(members) {
  return BANDS.map((band) => {
    const inBand = members.filter((member) => bandOf(member.section) === band);
    return outlines(inBand, band.colour);
  });
}

/** A name stands just outside its member: [x, y, and the side of that point]. */
function labelPlace({ family, points, outline }) {
  const furthest = (up) => outline.reduce((a, b) => (b[0] + up * b[1] > a[0] + up * a[1] ? b : a));
  if (family === "column") return [...furthest(1).slice(0, 2), "top right"];
  if (family === "footing") return [...furthest(-1).slice(0, 2), "bottom right"];
  if (family === "pile") return [...furthest(-1).slice(0, 2), "bottom right"];
  if (WELLS.includes(family)) {
    const mean = (axis) => outline.reduce((sum, at) => sum + at[axis], 0) / outline.length;
    return [mean(0), mean(1), "middle center"];
  }
  const [cos, sin] = towards(...points.slice(-2));
  const alongY = Math.abs(sin) > Math.abs(cos);
  const isWall = family === "wall";
  const onLeft = (alongY ? sin < 0 : cos > 0) !== isWall;
  const [start, end] = onLeft ? [outline[3], outline[2]] : outline;
  const [x, y] = [0, 1].map((axis) => start[axis] + LABEL_AT * (end[axis] - start[axis]));
  if (isWall) return [x, y, alongY ? "middle left" : "bottom center"];
  return [x, y, alongY ? "middle right" : "top center"];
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

function centreMarkers(name, storeys, key, marker) {
  const hovertemplate = `%{text} ${plain(name)}<br>X %{x:.2f} m, Y %{y:.2f} m<extra></extra>`;
  const [x, y] = [0, 1].map((axis) => storeys.map((storey) => storey[key][axis] * METRES));
  const text = storeys.map((storey) => plain(storey.name));
  return { x, y, text, name, mode: "markers", marker, hovertemplate };
}

function centres(storeys) {
  const ring = { symbol: "circle-open", size: 16, color: PALETTE.orange, line: { width: 3 } };
  const cross = { symbol: "x-thin", size: 10, line: { width: 2.5, color: PALETTE.ink } };
  return [
    centreMarkers(say("Centre of mass"), storeys, "mass_centre", ring),
    centreMarkers(say("Centre of rigidity"), storeys, "rigidity_centre", cross),
  ];
}

/** Arrows from one point in the right margin, each with its name, under a heading. */
function directionArrows(directions) {
  const origin = { xref: "paper", yref: "paper", x: 1, y: 1, xshift: ROSE / 2, yshift: -ROSE / 2 };
  const arrows = directions.flatMap(([name, degrees], k) => {
    const [cos, sin] = unitAt(degrees);
    const at = (reach) => ({
      ...origin,
      xshift: origin.xshift + reach * cos,
      yshift: origin.yshift + reach * sin,
      xanchor: "center",
      yanchor: "middle",
    });
    const arrow = { ax: -ARROW * cos, ay: ARROW * sin, arrowhead: 2, arrowwidth: k < 2 ? 1.6 : 1 };
    return [
      { ...at(ARROW), ...arrow, text: "", arrowcolor: k < 2 ? PALETTE.ink : PALETTE.grey },
      { ...at(ARROW + 14), text: name, showarrow: false, font: { size: 10 } },
    ];
  });
  const title = { ...origin, yshift: 16, xanchor: "center", showarrow: false, font: { size: 11 } };
  return [{ ...title, text: say("Seismic directions") }, ...arrows];
}

function dimensionedAxis(axis) {
  if (!GRID_STAYS) return { ...planAxis(axis), showgrid: false };
  const ticks = gridAxis(axis);
  const ticktext = ticks.ticktext.map((name, k) => `${name}<br>${number(ticks.tickvals[k], 1)} m`);
  return { ...ticks, ticktext, tickfont: { size: 11 }, griddash: "dashdot" };
}

/** The columns and walls beneath a level, and the feet of columns with none beneath them. */
function planMembers(design, level) {
  const beneath = new Set(COLUMNS.filter((m) => m.level === level - 1).map(({ at }) => at));
  const isShown = ({ family, level: own, at }) => {
    if (!STANDING.includes(family)) return own === level;
    const startsHere = family === "column" ? !beneath.has(at) : level === 0;
    return own === level - 1 || (own === level && startsHere);
  };
  const shown = membersOf(design).filter(isShown);
  return shown.map((member) => ({ ...member, outline: footprint(member, level) }));
}

function drawPlan(target, design, level) {
  const { storeys, directions, direction_notes } = detailOf(design);
  const shown = planMembers(design, level);
  const of = (...families) => shown.filter((member) => families.includes(member.family));
  const beams = of("beam", "cantilever", "girder");
  const layers = [of("footing", "pile", "parapet", ...WELLS), beams, of("wall"), of("column")];
  const named = layers
    .toReversed()
    .flat()
    .filter((member) => !(member.family === "column" && member.on_ground && member.level === level));
  const rose = direction_notes.length ? ROSE : 0;
  const room = [target.clientWidth - 90 - rose, target.clientHeight - 90]; // less the axes
  const scale = 0.88 * Math.min(...room.map((pixels, axis) => pixels / PLAN_SIZE[axis]));
  const standing = of("column").filter((column) => column.level === level && !column.on_ground);
  const feet = standing.map(({ outline }) => closedPath(outline));
  const traces = [
    ...gridTraces(scale),
    outlines(of(...FLOORS), "rgba(152, 162, 173, 0.1)"),
    ...voidTraces(level),
    ...layers.flatMap(bandedOutlines),
    polylines(of("pile").flatMap(pileCircles), { line: { width: 1, color: PALETTE.grey } }),
    polylines(feet, {
      name: say("Column on girders"),
      line: { width: 1.5, color: PALETTE.ink },
      showlegend: true,
    }),
    memberLabels(named, scale),
    ...centres(storeys.filter((storey) => storey.level === level - 1)),
  ];
  const layout = {
    xaxis: dimensionedAxis(0),
    yaxis: { ...dimensionedAxis(1), scaleanchor: "x" },
    showlegend: true,
    annotations: rose ? directionArrows(directions) : [],
    margin: { r: rose || 16 },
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
