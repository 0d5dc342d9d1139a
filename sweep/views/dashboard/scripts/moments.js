// The moment diagram (応力図) of one frame, drawn on the tension side.

/** Each case, as its shares of gravity and of the seismic case along the frame. */
const CASE_FACTORS = { gravity: [1, 0], seismic: [0, 1], plus: [1, 1], minus: [1, -1] };
const COLUMNS = GEOMETRY.members.filter((member) => member.family === "column");
const GIRDERS = GEOMETRY.members.filter((member) => member.family === "girder");

/** A frame is the axis along which it runs, and the index of its grid line. */
function frameOptions() {
  const frames = [0, 1].flatMap((axis) =>
    GEOMETRY.line_names[1 - axis].map((name, line) => ({ axis, line, name })),
  );
  return frames
    .filter((frame) => [...COLUMNS, ...GIRDERS].some((member) => inFrame(member, frame)))
    .map(({ axis, line, name }) => [JSON.stringify({ axis, line }), say("Line {name}", { name })]);
}

function inFrame({ start, end }, { axis, line }) {
  const position = GEOMETRY.lines[1 - axis][line];
  return start[1 - axis] === position && end[1 - axis] === position;
}

function caseOptions(design) {
  const { snow } = detailOf(design).moments;
  return [
    ["gravity", snow ? say("Gravity with {snow} snow", { snow }) : say("Long-term load")],
    ["seismic", say("Seismic load alone (+)")],
    ["plus", say("Short-term (gravity + seismic)")],
    ["minus", say("Short-term (gravity − seismic)")],
  ];
}

/** A member's two ends in the frame's plane, in metres. */
function endsInFrame(member, axis) {
  const top = member.level + (member.start.every((value, k) => value === member.end[k]) ? 1 : 0);
  return [
    [member.start[axis] * METRES, GEOMETRY.elevations[member.level] * METRES],
    [member.end[axis] * METRES, GEOMETRY.elevations[top] * METRES],
  ];
}

/** For each member of the frame, its moments M at the shares t of its length. */
function diagramsOf(design, frame, loadCase) {
  const { columns, girders, curves, curve_of } = detailOf(design).moments;
  const [gravity, seismic] = CASE_FACTORS[loadCase];
  const between = (ends, t) =>
    gravity * (ends[0] + (ends[1] - ends[0]) * t) + seismic * (ends[2] + (ends[3] - ends[2]) * t);
  const diagrams = [
    ...COLUMNS.map((member, k) => {
      const M = [0, 1].map((t) => between(columns[k][frame.axis], t));
      return { member, t: [0, 1], M };
    }),
    ...GIRDERS.map((member, k) => {
      const curve = curves[curve_of[k]];
      const t = curve.x.map((x) => x / curve.x.at(-1));
      return {
        member,
        t,
        M: t.map((share, n) => between(girders[k], share) + gravity * curve.M[n]),
      };
    }),
  ];
  return diagrams.filter(({ member }) => inFrame(member, frame));
}

function diagramPoint({ member }, axis, t, offset) {
  const [[x0, y0], [x1, y1]] = endsInFrame(member, axis);
  const [x, y] = [x0 + (x1 - x0) * t, y0 + (y1 - y0) * t];
  return member.family === "column" ? [x + offset, y] : [x, y - offset];
}

function polylines(paths, style) {
  const along = (k) => paths.flatMap((path) => [...path.map((point) => point[k]), null]);
  return {
    x: along(0),
    y: along(1),
    mode: "lines",
    hoverinfo: "skip",
    showlegend: false,
    ...style,
  };
}

/** Both ends, written a little inside the member so that a joint's four stay apart, and the peak. */
function labelledSpots({ member, t, M }) {
  if (member.family === "column") {
    const side = (moment) => (moment > 0 ? "middle right" : "middle left");
    return [0, 1].map((end) => {
      const share = end ? 0.64 : 0.36;
      return { share, moment: M[end], height: M[0] + (M[1] - M[0]) * share, side: side(M[end]) };
    });
  }
  const spot = (share, moment, towards) => {
    const height = M[t.findIndex((value) => value >= share)];
    return { share, moment, height, side: `${moment > 0 ? "bottom" : "top"} ${towards}` };
  };
  const peak = M.indexOf(Math.max(...M));
  const inSpan = 0.15 < t[peak] && t[peak] < 0.85 && M[peak] > 0;
  const ends = [spot(0.06, M[0], "right"), spot(0.93, M.at(-1), "left")];
  if (!inSpan) return ends;
  const towards = t[peak] < 0.3 ? "right" : t[peak] > 0.7 ? "left" : "center";
  return [...ends, spot(t[peak], M[peak], towards)];
}

function momentLabels(diagram, axis, scale) {
  const { level, name } = diagram.member;
  return labelledSpots(diagram)
    .filter(({ moment }) => Math.abs(moment) >= 0.5)
    .map(({ share, moment, height, side }) => ({
      point: diagramPoint(diagram, axis, share, height * moment > 0 ? height * scale : 0),
      side,
      text: number(Math.abs(moment)),
      hover: plain(`${GEOMETRY.levels[level]} ${name}: ${number(moment, 1)} kN·m`),
    }));
}

function diagramTraces(diagrams, axis, scale, name, colour) {
  const shapes = diagrams.map((diagram) => [
    diagramPoint(diagram, axis, 0, 0),
    ...diagram.t.map((t, k) => diagramPoint(diagram, axis, t, diagram.M[k] * scale)),
    diagramPoint(diagram, axis, 1, 0),
  ]);
  const labels = diagrams.flatMap((diagram) => momentLabels(diagram, axis, scale));
  const line = { color: colour, width: 1 };
  return [
    polylines(shapes, {
      fill: "toself",
      fillcolor: `${colour}26`,
      line,
      name,
      legendgroup: name,
      showlegend: true,
    }),
    {
      x: labels.map(({ point }) => point[0]),
      y: labels.map(({ point }) => point[1]),
      text: labels.map(({ text }) => text),
      textposition: labels.map(({ side }) => side),
      hovertext: labels.map(({ hover }) => hover),
      textfont: { size: 11, color: colour },
      mode: "markers+text",
      marker: { size: 5, opacity: 0 }, // keeps the text off the line
      hoverinfo: "text",
      legendgroup: name,
      showlegend: false,
    },
  ];
}

/** The frame's members as lines, and a layout that is tall enough to read. */
function elevation(target, frame) {
  const members = [...COLUMNS, ...GIRDERS].filter((member) => inFrame(member, frame));
  const paths = members.map((member) => endsInFrame(member, frame.axis));
  target.style.height = `${Math.max(460, 110 * GEOMETRY.levels.length)}px`;
  const layout = {
    height: target.clientHeight,
    xaxis: { ...gridAxis(frame.axis), showgrid: false },
    yaxis: { ...levelAxis(), showgrid: false },
  };
  return [polylines(paths, { line: { color: PALETTE.ink, width: 1.5 } }), layout];
}

function wallsTrace(frame) {
  const walls = GEOMETRY.members.filter((m) => m.family === "wall" && inFrame(m, frame));
  const panels = walls.map((wall) => {
    const [[x0, y0], [x1]] = endsInFrame(wall, frame.axis);
    const y1 = GEOMETRY.elevations[wall.level + 1] * METRES;
    return [x0, x1, x1, x0].map((x, corner) => [x, corner < 2 ? y0 : y1]);
  });
  const style = { fill: "toself", fillcolor: `${PALETTE.grey}30`, line: { width: 0 } };
  return polylines(panels, { ...style, name: say("Wall"), showlegend: true });
}

function drawMoments(target, design, frame, loadCase) {
  const diagrams = diagramsOf(design, frame, loadCase);
  const largest = Math.max(1, ...diagrams.flatMap(({ M }) => M.map(Math.abs)));
  const heights = GEOMETRY.elevations.slice(1).map((top, k) => top - GEOMETRY.elevations[k]);
  const scale = (0.27 * Math.min(...heights) * METRES) / largest;
  const of = (family) => diagrams.filter(({ member }) => member.family === family);
  const [lines, layout] = elevation(target, frame);
  const traces = [
    ...diagramTraces(of("girder"), frame.axis, scale, say("Girders (kN·m)"), PALETTE.blue),
    ...diagramTraces(of("column"), frame.axis, scale, say("Columns (kN·m)"), "#b36b00"),
    lines,
    wallsTrace(frame),
  ];
  return draw(target, traces, layout);
}
