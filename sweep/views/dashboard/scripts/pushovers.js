// Route 3 (保有水平耐力): shear against drift, hinges, ranks, and the table of Ds and Qu.

const RANK_COLOURS = { A: PALETTE.grey, B: PALETTE.sky, C: PALETTE.blue, D: PALETTE.red };
const HINGE_INSET = 0.55; // m from a node, so that the hinges at one joint stay apart

/** From dark at the bottom to light at the top. Each curve is also named at its end. */
function storeyColour(index, count) {
  return `hsl(204, 75%, ${Math.round(22 + (42 * index) / Math.max(count - 1, 1))}%)`;
}

function drawCurves(target, { storeys }) {
  const hovertemplate = "%{x:.2f}/1000 rad, %{y:,.0f} kN<extra></extra>";
  const curves = storeys.map(({ drift, shear, level }, k) => ({
    x: drift.map((angle) => 1000 * angle),
    y: shear,
    text: drift.map((_, n) => (n === drift.length - 1 ? ` ${plain(level)}` : "")),
    textposition: "middle right",
    mode: "lines+text",
    line: { color: storeyColour(k, storeys.length), width: 1.8 },
    cliponaxis: false,
    showlegend: false,
    hovertemplate,
  }));
  const marks = (name, marker) => ({
    x: storeys.map((storey) => 1000 * storey.drift_at_Qu),
    y: storeys.map((storey) => storey[name]),
    text: storeys.map((storey) => plain(`${storey.level} ${name} ${number(storey[name])} kN`)),
    hoverinfo: "text",
    mode: "markers",
    name,
    marker,
  });
  const stems = storeys.map((row) => [row.Qu, row.Qun].map((Q) => [1000 * row.drift_at_Qu, Q]));
  const traces = [
    ...curves,
    polylines(stems, { line: { color: PALETTE.orange, width: 1, dash: "dot" } }),
    marks("Qu", { size: 8, color: PALETTE.ink }),
    marks("Qun", { symbol: "line-ew", size: 14, line: { width: 2.5, color: PALETTE.orange } }),
  ];
  return draw(target, traces, {
    xaxis: { title: { text: STOREY_PLOTS.drift.title }, rangemode: "tozero" },
    yaxis: { title: { text: STOREY_PLOTS.shear.title }, rangemode: "tozero" },
    margin: { r: 44 },
  });
}

function pushedMember([family, start, end, hinges, rank, label]) {
  const [[x0, y0], [x1, y1]] = [start, end].map((point) => point.map((mm) => mm * METRES));
  const middle = (x0 + x1) / 2;
  const wall = family === "wall";
  const ends = wall
    ? [
        [middle, y0],
        [middle, y1],
      ]
    : [
        [x0, y0],
        [x1, y1],
      ];
  const at = (share) => ends[0].map((value, k) => value + share * (ends[1][k] - value));
  const inset = Math.min(0.25, HINGE_INSET / Math.hypot(ends[1][0] - ends[0][0], y1 - y0));
  const path = wall
    ? [
        [x0, y0],
        [x1, y0],
        [x1, y1],
        [x0, y1],
        [x0, y0],
      ]
    : ends;
  const spots = hinges.map((which) => at(which ? 1 - inset : inset));
  return { family, rank, label, path, spots, centre: at(0.5) };
}

function rankTraces(members, [letter, color]) {
  const ofRank = members.filter(({ rank }) => (rank.at(-1) ?? "A") === letter);
  const paths = (walls) =>
    ofRank.filter(({ family }) => (family === "wall") === walls).map((m) => m.path);
  const ranked = ofRank.filter(({ rank }) => rank);
  return [
    polylines(paths(true), { fill: "toself", fillcolor: `${color}33`, line: { width: 0 } }),
    polylines(paths(false), { line: { color, width: 2.5 } }),
    {
      x: ranked.map(({ centre }) => centre[0]),
      y: ranked.map(({ centre }) => centre[1]),
      text: ranked.map(({ rank }) => rank),
      textposition: ranked.map(({ family }) =>
        family === "girder" ? "top center" : "middle right",
      ),
      hovertext: ranked.map(({ label, rank }) => plain(`${label}: ${rank}`)),
      textfont: {
        size: 10,
        color: letter === "A" ? "#5b6773" : letter === "D" ? color : PALETTE.blue,
      },
      mode: "markers+text",
      marker: { size: 4, opacity: 0 },
      hoverinfo: "text",
      showlegend: false,
    },
  ];
}

function drawHinges(target, frame) {
  const members = frame.members.map(pushedMember);
  const spots = members.flatMap((member) => member.spots);
  const hinges = {
    x: spots.map(([x]) => x),
    y: spots.map(([, y]) => y),
    name: say("Hinge"),
    mode: "markers",
    marker: { size: 9, color: PALETTE.orange, line: { width: 1, color: PALETTE.ink } },
    hoverinfo: "skip",
  };
  const traces = Object.entries(RANK_COLOURS).flatMap((rank) => rankTraces(members, rank));
  const levels = levelAxis();
  const tickvals = levels.tickvals.map((height) => height - levels.tickvals[0]);
  return draw(target, [...traces.filter((trace) => trace.x.length), hinges], {
    xaxis: { ...gridAxis(frame.axis), showgrid: false },
    yaxis: { ...levels, tickvals, showgrid: false },
    showlegend: true,
  });
}

function capacityTable({ storeys }) {
  const forces = ["Qud", "Qun", "Qu"].map((name) => `${name} (kN)`);
  const headings = [
    say("Storey"),
    say("Group rank"),
    "βu",
    "Ds",
    "Fes",
    ...forces,
    say("Drift"),
    "Qun/Qu",
  ];
  const rows = storeys.map(({ level, cells, passed }) => [
    level,
    ...cells.slice(0, -1),
    judged(cells.at(-1), passed),
  ]);
  return table(headings, rows.reverse(), 2);
}

function paintPushovers() {
  if (!startInspection("ultimate", paintPushovers)) return;
  const { pushovers } = detailOf(chosen.design);
  offer(
    byId("direction"),
    pushovers.map(({ direction }, k) => [k, direction]),
  );
  const pushover = pushovers[byId("direction").value];
  byId("direction").parentElement.hidden = !pushover;
  byId("pushover-summary").textContent =
    pushover?.summary ?? say("This design does not use route 3.");
  byId("pushed").hidden = !pushover?.converged;
  if (!pushover?.converged) return;
  offer(
    byId("hinge-frame"),
    pushover.frames.map(({ name }) => [name, say("Line {name}", { name })]),
  );
  for (const id of ["curves", "hinges"]) {
    byId(id).style.height = `${Math.max(400, 62 * GEOMETRY.levels.length)}px`;
  }
  drawCurves(byId("curves"), pushover);
  drawHinges(byId("hinges"), pushover.frames[byId("hinge-frame").selectedIndex]);
  byId("capacities").replaceChildren(capacityTable(pushover));
  const headings = [say("Level"), say("Name"), say("Rank"), say("Governed by"), "τu/Fc"];
  byId("ranks").replaceChildren(table(headings, pushover.ranks, 4));
}

if (byId("ultimate")) {
  byId("hinge-frame").onchange = paintPushovers;
  byId("direction").onchange = () => {
    byId("hinge-frame").replaceChildren(); // back to the first frame along the force
    paintPushovers();
  };
  onTab("ultimate", paintPushovers);
}
