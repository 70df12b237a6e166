// The panel's answers: the hubs and groups, or else what is selected. It lists and counts only what is shown.

import { button, counted, element, list, listRow, make, replaceKeepingFocus } from "./dom.js";
import { attributesOf } from "./graph.js";
import { saveCsv, savePositions } from "./save.js";
import { NO_VALUE } from "./unpack.js";
import { leads, shortestPath } from "./walks.js";

/** @typedef {import("./selection.js").Selected} Selected @typedef {import("./selection.js").Around} Around */

const LISTED = 10;
const WAYS = { both: "", out: " outwards", in: " inwards" };

export class Panel {
  /**
   * @param {import("./state.js").State} state
   * @param {() => void} showSelection Moves the camera to it.
   * @param {() => void} selectView
   */
  constructor(state, showSelection, selectView) {
    this.state = state;
    this.graph = state.graph;
    this.showSelection = showSelection;
    this.selectView = selectView;
    /** @type {unknown} */
    this.question = null;
    state.addEventListener("selection", () => this.update());
    this.update();
  }

  update() {
    const { selected } = this.state;
    const details = element("details", HTMLElement);
    const parts = selected ? this.selection(selected) : this.overview();
    replaceKeepingFocus(details, parts, Object.assign(parts[0], { tabIndex: -1 }));
    if (selected && selected.question !== this.question) details.parentElement?.scrollTo(0, details.offsetTop > 200 ? details.offsetTop - 40 : 0);
    this.question = selected?.question;
  }

  /**
   * @param {number} vertex
   * @param {string | number} remark
   */
  vertexRow(vertex, remark = this.graph.degrees[vertex]) {
    const { coding } = this.state;
    return listRow(coding.palette[coding.shades[vertex]], this.graph.label(vertex), remark, () => {
      this.state.pick(vertex);
      this.showSelection();
    });
  }

  /** @param {number} code */
  selectGroup(code) {
    this.state.ask({ kind: "group", code });
    this.showSelection();
  }

  /** Says so where a filter has left something out. */
  amongShown(words = "") {
    return this.state.isFiltered ? `${words} among those shown` : words;
  }

  overview() {
    const { graph, state } = this;
    const { data } = graph;
    const hubs = graph.hubs(LISTED, state.shown);
    const actions = [
      button(["Select all in view"], this.selectView),
      ...(state.isFiltered ? [button([`Save ${counted(state.shownCount)} as CSV`], () => saveCsv(graph, graph.ranked.filter((v) => state.shown[v])))] : []),
      ...this.positionActions(true),
    ];
    return [
      make("h2", [data.heading || document.title]),
      ...(data.caption ? [make("p", [data.caption])] : []),
      make("p", [make("small", ["Click a vertex to see who it is, and drag it to move it. Shift-click a second for the path between them."])]),
      make("div", actions, "actions"),
      list(`${this.amongShown("Hubs")}, by degree`, hubs.length, (place) => this.vertexRow(hubs[place])),
      ...this.largestGroups(),
    ];
  }

  /** @param {boolean} isAlways Whether all positions are offered though nothing has moved. */
  positionActions(isAlways) {
    const { graph } = this;
    const all = button(["Save positions"], () => savePositions(graph, this.state.shown.keys(), "positions"));
    const moved = button([`Save ${counted(graph.moves.size)} moved as pins`], () => savePositions(graph, graph.moves.keys(), "pins"));
    return graph.moves.size > 0 ? [all, moved] : isAlways ? [all] : [];
  }

  largestGroups() {
    const { graph } = this;
    const { coding, shown } = this.state;
    const groups = graph.data.columns[graph.data.community];
    if (!groups) return [];
    const all = groups.values.map((_, code) => ({ code, size: 0, leader: -1 }));
    for (const vertex of graph.ranked) {
      const group = shown[vertex] && groups.codes[vertex] !== NO_VALUE ? all[groups.codes[vertex]] : null;
      if (group && group.size++ === 0) group.leader = vertex;
    }
    const largest = all.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size);
    const row = (/** @type {number} */ place) => {
      const { code, size, leader } = largest[place];
      const colour = coding.key?.title.startsWith(groups.name) ? coding.palette[coding.shades[leader]] : null;
      return listRow(colour, graph.groupName(code) ?? `${groups.values[code]}, around ${graph.label(leader)}`, size, () => this.selectGroup(code));
    };
    return [list(`${this.amongShown("Largest groups")}, by ${groups.name}`, largest.length, row, LISTED)];
  }

  /** @param {Selected} selected */
  selection(selected) {
    const { graph } = this;
    const { question, vertices, edges } = selected;
    const actions = [
      button([`Save ${counted(vertices.length)} as CSV`], () => saveCsv(graph, vertices), "", "csv"),
      ...this.positionActions(false),
      button(["Clear"], () => this.state.ask(null)),
    ];
    if (question.kind === "vertex") return this.vertex(question, vertices, actions);
    if (question.kind === "path") return this.path(selected, question.ends, actions);
    const groups = graph.data.columns[graph.data.community];
    return [
      make("h2", [question.kind === "group" ? (graph.groupName(question.code) ?? `${groups.name} ${groups.values[question.code]}`) : "Selection"]),
      make("p", [`${this.amongShown(counted(vertices.length, "vertex", "vertices"))}, with ${counted(edges.length, "edge")} among them`]),
      make("div", actions, "actions"),
      list("Vertices, with their degrees", vertices.length, (place) => this.vertexRow(vertices[place])),
    ];
  }

  /** @param {Around} question */
  wideningActions(question) {
    const { steps, way } = question;
    const ask = (/** @type {Partial<Around>} */ changes) => () => this.state.ask({ ...question, ...changes });
    const follow = (/** @type {keyof WAYS} */ own) => {
      const made = button([`Only${WAYS[own]}`], ask({ way: way === own ? "both" : own }));
      return Object.assign(made, { ariaPressed: String(way === own) });
    };
    return [
      button([`Widen to ${steps + 1} steps`], ask({ steps: steps + 1 }), "", "widen"),
      ...(steps > 1 ? [button([`Narrow to ${counted(steps - 1, "step")}`], ask({ steps: steps - 1 }), "", steps > 2 ? "narrow" : "narrow widen")] : []),
      ...(this.graph.isDirected ? [follow("out"), follow("in")] : []),
    ];
  }

  /**
   * @param {Around} question
   * @param {Uint32Array} reached
   * @param {HTMLElement[]} others
   */
  vertex(question, reached, others) {
    const { graph, state } = this;
    const { vertex, steps, way } = question;
    const heading = make("h2", [graph.label(vertex)]);
    if (!state.shown[vertex]) return [heading, make("p", ["The filter hides it."]), make("div", [this.showAllButton(), ...others.slice(-1)], "actions")];
    const loops = graph.incident.of(vertex).filter((edge) => graph.otherEnd(edge, vertex) === vertex).length;
    const facts = [["id", graph.id(vertex)], ["degree", counted(graph.degrees[vertex])], ...(loops ? [["loops", counted(loops)]] : []), ...attributesOf(graph.data.columns, vertex)];
    const code = graph.data.columns[graph.data.community]?.codes[vertex] ?? NO_VALUE;
    const isStarted = state.pathStart >= 0;
    const actions = [
      ...this.wideningActions(question),
      Object.assign(button(["Path from here"], () => state.ask(question, isStarted ? -1 : vertex)), { ariaPressed: String(isStarted) }),
      ...(code === NO_VALUE ? [] : [button(["Its group"], () => this.selectGroup(code))]),
      ...others,
    ];
    const hidden = graph.degrees[vertex] - graph.neighbours(vertex, state.shown).size;
    const within = `Within ${counted(steps, "step")}${WAYS[way]} (${counted(reached.length - 1)})`;
    return [
      heading,
      make("div", actions, "actions"),
      make("dl", facts.flatMap(([name, value]) => [make("dt", [name]), make("dd", [value])])),
      ...(hidden > 0 ? [make("p", [`The filter hides ${counted(hidden, "neighbour")}.`])] : []),
      ...(steps > 1 ? [list(within, reached.length - 1, (place) => this.vertexRow(reached[place + 1]))] : this.neighbourLists(question)),
    ];
  }

  /** @param {Around} question */
  neighbourLists({ vertex, way: wanted }) {
    const { graph } = this;
    const titles = { out: "Out", in: "In", both: graph.isDirected ? "Undirected" : "Neighbours" };
    const neighbours = [...graph.neighbours(vertex, this.state.shown)].sort(([a], [b]) => graph.ranks[a] - graph.ranks[b]);
    return Object.entries(titles).flatMap(([way, title]) => {
      const isListed = (/** @type {number} */ edge) => graph.way(edge, vertex) === way && leads(graph, edge, vertex, wanted);
      const own = neighbours.filter(([, edges]) => edges.some(isListed));
      const row = (/** @type {number} */ place) => this.vertexRow(own[place][0], this.edgeRemark(own[place][1].filter(isListed)));
      return own.length > 0 ? [list(`${title} (${counted(own.length)})`, own.length, row)] : [];
    });
  }

  /** @param {number[]} edges Between the same two vertices. */
  edgeRemark(edges) {
    const remarks = edges.map((edge) => attributesOf(this.graph.data.edges.columns, edge).map(([name, value]) => `${name}: ${value}`).join(", "));
    return [edges.length > 1 ? counted(edges.length, "edge") : "", ...remarks].filter(Boolean).join("; ");
  }

  showAllButton() {
    return button(["Show all"], () => this.state.showAll());
  }

  /**
   * @param {Selected} path
   * @param {number[]} ends
   * @param {HTMLElement[]} actions
   */
  path({ vertices, edges, isAgainstArrows }, ends, actions) {
    const { graph, state } = this;
    const heading = make("h2", [`From ${graph.label(ends[0])} to ${graph.label(ends[1])}`]);
    if (vertices.length === 0) {
      const isFilteredOut = state.isFiltered && shortestPath(graph, new Uint8Array(graph.count).fill(1), ends, false) !== null;
      const cause = isFilteredOut ? "No path joins them among those shown. Without the filter, one does." : "No path joins them.";
      return [heading, make("p", [cause]), make("div", [...(isFilteredOut ? [this.showAllButton()] : []), ...actions.slice(-1)], "actions")];
    }
    const warning = isAgainstArrows ? " None follows the arrows, so this one ignores them." : "";
    const row = (/** @type {number} */ place) => this.vertexRow(vertices[place], place > 0 ? this.edgeRemark([edges[place - 1]]) : "");
    const length = make("p", [`${this.amongShown("The shortest path")} has ${counted(edges.length, "edge")}.${warning}`]);
    return [heading, length, make("div", actions, "actions"), list("Path", vertices.length, row)];
  }
}
