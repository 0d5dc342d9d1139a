// A design's members, with the size and the ratio of each one's group.

const GEOMETRY = DATA.geometry;
const METRES = 1e-3;
const ON_LINE = 500; // mm: a column that is offset by less still marks its grid line
/** Darker is more highly stressed, so that the order survives any colour blindness. */
const BANDS = [
  { upTo: 0.6, name: "≤ 0.6", colour: "#ccd4dc" },
  { upTo: 0.8, name: "0.6–0.8", colour: "#a9d0eb" },
  { upTo: 0.9, name: "0.8–0.9", colour: "#72b1dc" },
  { upTo: 0.95, name: "0.9–0.95", colour: "#428fc8" },
  { upTo: Infinity, name: "> 0.95", colour: "#1a619f" },
  { name: "NG", colour: PALETTE.red },
];

const groupKey = ({ family, level, name }) => JSON.stringify([family, level, name]);

function bandOf(section) {
  return section.passed ? BANDS.find((band) => section.ratio <= band.upTo) : BANDS.at(-1);
}

/** The unit vector at an angle in degrees, anticlockwise from X. */
function unitAt(degrees) {
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)];
}

/** The unit vector in plan from one point to another. */
function towards([x0, y0], [x1, y1]) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  return [(x1 - x0) / length, (y1 - y0) / length];
}

/** A point, moved along a unit vector and to its left. It keeps its height. */
function moved([x, y, ...height], [cos, sin], along, left) {
  return [x + along * cos - left * sin, y + along * sin + left * cos, ...height];
}

const inMetres = (point) => point.map((mm) => mm * METRES);
const ofFamily = (family) => GEOMETRY.members.filter((member) => member.family === family);
const [COLUMNS, GIRDERS, WALLS] = ["column", "girder", "wall"].map(ofFamily);

function membersOf(design) {
  const { sections, beams, offsets } = detailOf(design);
  const groups = new Map(sections.map((section) => [groupKey(section), section]));
  const girders = GIRDERS.map((girder, k) => {
    if (!offsets[k]) return girder;
    const way = towards(...girder.points);
    return { ...girder, points: girder.points.map((end, n) => moved(end, way, 0, offsets[k][n])) };
  });
  const members = [...GEOMETRY.members.filter((m) => m.family !== "girder"), ...girders, ...beams];
  return members.map((m) => ({ ...m, section: groups.get(groupKey(m)) })).filter((m) => m.section);
}

function memberHover({ level, name, at, section }) {
  const lines = [`${GEOMETRY.levels[level]} ${name} (${at})`, section.size, section.governing];
  return lines.map(plain).join("<br>");
}

/** The four corners of a column or a footing round one of its points, in mm. */
function cornersAround({ angle, section: { sizes } }, point) {
  const [dx, dy] = [sizes.Dx, sizes.Dy].map((side) => (side ?? sizes.diameter ?? sizes.size) / 2);
  const corners = [
    [-dx, -dy],
    [dx, -dy],
    [dx, dy],
    [-dx, dy],
  ];
  return corners.map(([along, left]) => moved(point, unitAt(angle), along, left));
}

/** The corners of a footing of any kind, in mm. */
function cornersOfFooting(member) {
  const { points, section } = member;
  if (points.length === 1) return cornersAround(member, points[0]);
  if (points.length > 2) return points;
  const { overhang = 0, length } = section.sizes;
  const way = towards(...points);
  const start = moved(points[0], way, -overhang, 0);
  return cornersAlong(member, start, length ? moved(start, way, length, 0) : points[1]);
}

/** The four corners of a girder, a beam or a wall between two of its points, in mm. */
function cornersAlong({ section: { sizes } }, start, end) {
  const [way, half] = [towards(start, end), (sizes.b ?? sizes.t) / 2];
  const corners = [
    [start, -half],
    [end, -half],
    [end, half],
    [start, half],
  ];
  return corners.map(([point, left]) => moved(point, way, 0, left));
}

/** An axis whose ticks are the grid's lines. */
function gridAxis(axis) {
  const tickvals = GEOMETRY.lines[axis].map((position) => position * METRES);
  return { tickvals, ticktext: GEOMETRY.line_names[axis].map(plain), zeroline: false };
}

/** Whether half or more of a grid line's crossings lie where the grid has them. */
function staysOnGrid({ name, axis, points }) {
  const position = GEOMETRY.lines[1 - axis][GEOMETRY.line_names[1 - axis].indexOf(name)];
  const staying = points.filter((point) => Math.abs(point[1 - axis] - position) < ON_LINE);
  return 2 * staying.length >= points.length;
}

const GRID_STAYS = GEOMETRY.grid.every(staysOnGrid);

/** An axis in plan: the grid's lines, or metres where they have moved. */
function planAxis(axis) {
  return GRID_STAYS ? gridAxis(axis) : { ticksuffix: " m", nticks: 5, zeroline: false };
}

function levelAxis() {
  const tickvals = GEOMETRY.elevations.map((height) => height * METRES);
  return { tickvals, ticktext: GEOMETRY.levels.map(plain), zeroline: false };
}

function bandLegend() {
  return { font: { size: 11 } };
}
