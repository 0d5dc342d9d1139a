// The frame in three dimensions, at its true sizes, coloured by ratio.

const SOLID = ["column", "girder", "beam", "cantilever", "wall", "footing"];
/** A box's twelve triangles. Bits 0, 1 and 2 of a corner choose its x, y and z. */
const BOX_FACES = [
  [0, 2, 1],
  [1, 2, 3],
  [4, 5, 6],
  [5, 7, 6],
  [0, 1, 4],
  [1, 5, 4],
  [2, 6, 3],
  [3, 6, 7],
  [0, 4, 2],
  [2, 4, 6],
  [1, 3, 5],
  [3, 7, 5],
];
/** A path of corners that covers all twelve edges. */
const BOX_EDGES = [0, 1, 3, 2, 0, 4, 5, 1, 5, 7, 3, 7, 6, 2, 6, 4];
const EYE = { x: -0.95, y: -1.75, z: 0.62 };
const CLEARANCE = 15; // mm: faces in one plane would flicker

/** The heights of a member's bottom and top, in mm. `buried` is the deepest foundation girder. */
function heightsOf({ family, level, start, end, section: { sizes } }, buried) {
  const [floor, above] = GEOMETRY.elevations.slice(level);
  if (family === "column") return [level ? floor : floor - buried, above];
  if (family === "wall") return [floor, above - 3 * CLEARANCE];
  if (family === "footing") return [floor - buried - sizes.t, floor - buried];
  return [floor - sizes.D, floor - CLEARANCE * (start[0] === end[0] ? 1 : 2)];
}

function boxesTrace(band, members, buried) {
  const mesh = { x: [], y: [], z: [], i: [], j: [], k: [], text: [] };
  members.forEach((member, index) => {
    const [plan, heights] = [footprint(member), heightsOf(member, buried)];
    const text = memberHover(member);
    for (let corner = 0; corner < 8; corner++) {
      mesh.x.push(plan[corner & 1][0]);
      mesh.y.push(plan[(corner >> 1) & 1][1]);
      mesh.z.push(heights[corner >> 2] * METRES);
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
  const lowest = members.filter((member) => member.level === 0 && member.family === "girder");
  const buried = Math.max(0, ...lowest.map((member) => member.section.sizes.D));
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
        xaxis: { ...gridAxis(0), ...quiet },
        yaxis: { ...gridAxis(1), ...quiet },
        zaxis: { ...levelAxis(), ...quiet },
        aspectmode: "manual",
        aspectratio: proportions(traces, target),
        camera: { eye: { ...EYE }, projection: { type: "orthographic" } },
      },
    },
    { scrollZoom: false },
  );
}
