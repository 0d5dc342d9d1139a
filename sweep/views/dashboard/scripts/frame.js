// The frame in three dimensions, at its true sizes, coloured by ratio.

const SOLID = ["column", "girder", "beam", "cantilever", "wall", "pile", "footing"];
/** A box's twelve triangles. Corners 0 to 3 run round its bottom, and 4 to 7 round its top. */
const BOX_FACES = [
  [0, 2, 1],
  [0, 3, 2],
  [4, 5, 6],
  [4, 6, 7],
  ...[0, 1, 2, 3].flatMap((k) => [
    [k, (k + 1) % 4, k + 4],
    [(k + 1) % 4, ((k + 1) % 4) + 4, k + 4],
  ]),
];
/** A path of corners that covers all twelve edges. */
const BOX_EDGES = [0, 1, 2, 3, 0, 4, 5, 1, 5, 6, 2, 6, 7, 3, 7, 4];
const EYE = { x: -0.95, y: -1.75, z: 0.62 };
const CLEARANCE = 15; // mm: faces in one plane would flicker

const lowered = (corners, depth) => corners.map(([x, y, z]) => [x, y, z - depth]);

/** A member's eight corners, in mm. `buried` holds each level's deepest foundation girder. */
function boxOf(member, buried) {
  const { family, level, points, on_ground, section } = member;
  if (family === "column") {
    const [foot, head] = points.map((point) => cornersAround(member, point));
    return [...lowered(foot, on_ground ? buried[level] : 0), ...head];
  }
  if (family === "footing") {
    const corners = cornersOfFooting(member);
    const box = [0, 1, 2, 3].map((k) => corners[Math.floor((k * corners.length) / 4)]);
    const top = lowered(box, buried[level] - (points.length > 1 ? section.sizes.t : 0));
    return [...lowered(top, section.sizes.t), ...top];
  }
  if (family === "pile") {
    const underside = points.slice(0, 4);
    return [...underside, ...lowered(underside, -section.sizes.cap_t)];
  }
  const corners = cornersAlong(member, points[0], points[1]);
  if (family === "wall") {
    return [...corners, ...lowered(cornersAlong(member, points[3], points[2]), 3 * CLEARANCE)];
  }
  const [cos] = towards(...points);
  const gap = CLEARANCE * (1 + Math.abs(cos));
  return [...lowered(corners, section.sizes.D), ...lowered(corners, gap)];
}

function boxesTrace(band, members, buried) {
  const mesh = { x: [], y: [], z: [], i: [], j: [], k: [], text: [] };
  members.forEach((member, index) => {
    const text = memberHover(member);
    for (const corner of boxOf(member, buried)) {
      inMetres(corner).forEach((value, axis) => mesh["xyz"[axis]].push(value));
      mesh.text.push(text);
    }
    for (const face of BOX_FACES) face.forEach((c, n) => mesh["ijk"[n]].push(8 * index + c));
  });
  return {
    ...mesh,
    type: "mesh3d",
    name: plain(band.name),
    color: band.colour,
    showlegend: true,
    hoverinfo: "text",
    lighting: { ambient: 1, diffuse: 0, specular: 0, fresnel: 0 }, // shade would read as ratio
  };
}

/** Without outlines, the members of a tall frame merge into one mass. */
function edgesTrace(boxes) {
  const firsts = boxes.x.map((_, k) => k).filter((k) => k % 8 === 0);
  const walk = (axis) => firsts.flatMap((k) => [...BOX_EDGES.map((c) => boxes[axis][k + c]), null]);
  return {
    type: "scatter3d",
    mode: "lines",
    x: walk("x"),
    y: walk("y"),
    z: walk("z"),
    line: { color: "white", width: 1 },
    hoverinfo: "skip",
    showlegend: false,
  };
}

/** True proportions, scaled so that the whole frame is in view. */
function proportions(traces, target) {
  const sides = [..."xyz"].map((axis) => {
    const values = traces.flatMap((trace) => trace[axis]);
    return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  });
  const [turn, tilt] = [Math.atan2(-EYE.x, -EYE.y), Math.atan2(EYE.z, Math.hypot(EYE.x, EYE.y))];
  const width = sides[0] * Math.cos(turn) + sides[1] * Math.sin(turn);
  const depth = sides[0] * Math.sin(turn) + sides[1] * Math.cos(turn);
  const height = sides[2] * Math.cos(tilt) + depth * Math.sin(tilt);
  const scale = 1.66 * Math.min(1 / height, target.clientWidth / target.clientHeight / width);
  const [x, y, z] = sides.map((side) => side * scale); // the view is 2 high
  return { x, y, z };
}

function drawFrame(target, design) {
  const members = membersOf(design).filter((member) => SOLID.includes(member.family));
  const foundations = members.filter((member) => member.family === "girder" && member.on_ground);
  const buried = GEOMETRY.levels.map((_, level) =>
    Math.max(0, ...foundations.filter((m) => m.level === level).map((m) => m.section.sizes.D)),
  );
  const traces = BANDS.map((band) =>
    boxesTrace(
      band,
      members.filter((member) => bandOf(member.section) === band),
      buried,
    ),
  ).filter((trace) => trace.x.length);
  const quiet = { title: { text: "" }, showspikes: false, gridcolor: PALETTE.rule, tickangle: 0 };
  return draw(
    target,
    [...traces, ...traces.map(edgesTrace)],
    {
      margin: { l: 0, r: 0, t: 26, b: 0 },
      legend: bandLegend(),
      uirevision: "frame",
      scene: {
        xaxis: { ...planAxis(0), ...quiet },
        yaxis: { ...planAxis(1), ...quiet },
        zaxis: { ...levelAxis(), ...quiet },
        aspectmode: "manual",
        aspectratio: proportions(traces, target),
        camera: { eye: { ...EYE }, projection: { type: "orthographic" } },
      },
    },
    { scrollZoom: false },
  );
}
