// The panel's answers: the hubs and groups, or else what is selected.

import { button, counted, element, list, listRow, make } from "./dom.js";
import { attributesOf } from "./graph.js";
import { saveCsv } from "./save.js";
import { NO_VALUE } from "./unpack.js";

/** @typedef {import("./selection.js").Selected} Selected */

const LISTED = 10;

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
    this.hubs = this.graph.hubs(LISTED);
    state.addEventListener("selection", () => this.update());
    this.update();
  }

  update() {
    const { selected } = this.state;
    const details = element("details", HTMLElement);
    const hadFocus = details.contains(document.activeElement);
    details.replaceChildren(...(selected ? this.selection(selected) : this.overview()));
    details.parentElement?.scrollTo(0, 0);
    // The button that was pressed is gone, and the keyboard must not lose its place.
    if (hadFocus) details.querySelector("button")?.focus();
  }

  /**
   * @param {number} vertex
   * @param {string} remark
   */
  vertexRow(vertex, remark = counted(this.graph.degrees[vertex])) {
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

  overview() {
    const { data } = this.graph;
    const parts = [
      make("h2", [data.heading || document.title]),
      ...(data.caption ? [make("p", [data.caption])] : []),
      make("p", [make("small", ["Click a vertex to see who it is. Shift-click a second for the path between them."])]),
      make("div", [button(["Select all in view"], this.selectView)], "actions"),
      list("Hubs, by degree", this.hubs.length, (place) => this.vertexRow(this.hubs[place])),
    ];
    const groups = data.columns[data.community];
    if (!groups) return parts;
    const largest = groups.values.slice(0, LISTED).map((name) => ({ name, size: 0, leader: -1 }));
    for (const vertex of this.graph.ranked) {
      const group = groups.codes[vertex] < LISTED ? largest[groups.codes[vertex]] : null;
      if (group && group.size++ === 0) group.leader = vertex;
    }
    const { coding } = this.state;
    const row = (/** @type {number} */ code) => {
      const { name, size, leader } = largest[code];
      const colour = coding.key?.title.startsWith(groups.name) ? coding.palette[coding.shades[leader]] : null;
      return listRow(colour, `${name}, around ${this.graph.label(leader)}`, counted(size), () => this.selectGroup(code));
    };
    return [...parts, list(`Largest groups, by ${groups.name}`, largest.length, row)];
  }

  /** @param {Selected} selected */
  selection(selected) {
    const { question, vertices, edges } = selected;
    const actions = [
      button(["Clear"], () => this.state.ask(null)),
      button([`Save ${counted(vertices.length)} as CSV`], () => saveCsv(this.graph, vertices)),
    ];
    if (question.kind === "vertex") return this.vertex(question, actions);
    if (question.kind === "path") return this.path(selected, question.ends, make("div", actions, "actions"));
    const groups = this.graph.data.columns[this.graph.data.community];
    return [
      make("h2", [question.kind === "group" ? `${groups.name} ${groups.values[question.code]}` : "Selection"]),
      make("p", [`${counted(vertices.length, "vertex", "vertices")}, with ${counted(edges.length, "edge")} among them`]),
      make("div", actions, "actions"),
      list("Vertices, with their degrees", vertices.length, (place) => this.vertexRow(vertices[place])),
    ];
  }

  /**
   * @param {{vertex: number, steps: number}} question
   * @param {HTMLElement[]} actions
   */
  vertex({ vertex, steps }, actions) {
    const { graph, state } = this;
    const facts = [["id", graph.id(vertex)], ["degree", counted(graph.degrees[vertex])], ...attributesOf(graph.data.columns, vertex)];
    const code = graph.data.columns[graph.data.community]?.codes[vertex] ?? NO_VALUE;
    actions.push(
      button([`Widen to ${steps + 1} steps`], () => state.ask({ kind: "vertex", vertex, steps: steps + 1 })),
      button(["Path from here"], () => state.ask({ kind: "vertex", vertex, steps }, vertex)),
      ...(code === NO_VALUE ? [] : [button(["Its group"], () => this.selectGroup(code))]),
    );
    const titles = { out: "Out", in: "In", both: graph.isDirected ? "Undirected" : "Neighbours" };
    const byRank = (/** @type {number} */ edge) => graph.ranks[graph.otherEnd(edge, vertex)];
    const lists = Object.entries(titles).flatMap(([way, title]) => {
      const edges = graph.incident.of(vertex).filter((edge) => graph.way(edge, vertex) === way).sort((a, b) => byRank(a) - byRank(b));
      const row = (/** @type {number} */ place) => this.vertexRow(graph.otherEnd(edges[place], vertex), this.edgeRemark(edges[place]));
      return edges.length > 0 ? [list(`${title} (${counted(edges.length)})`, edges.length, row)] : [];
    });
    return [
      make("h2", [graph.label(vertex)]),
      make("dl", facts.flatMap(([name, value]) => [make("dt", [name]), make("dd", [value])])),
      make("div", actions, "actions"),
      make("p", state.pathStart >= 0 ? ["Now click or search for the path's other end."] : []),
      ...lists,
    ];
  }

  /** @param {number} edge */
  edgeRemark(edge) {
    return attributesOf(this.graph.data.edges.columns, edge).map(([name, value]) => `${name}: ${value}`).join(", ");
  }

  /**
   * @param {Selected} path
   * @param {number[]} ends
   * @param {HTMLElement} actions
   */
  path({ vertices, edges, isAgainstArrows }, ends, actions) {
    const heading = make("h2", [`From ${this.graph.label(ends[0])} to ${this.graph.label(ends[1])}`]);
    if (vertices.length === 0) return [heading, make("p", ["No path joins them."]), actions];
    const warning = isAgainstArrows ? " None follows the arrows, so this one ignores them." : "";
    const row = (/** @type {number} */ place) => this.vertexRow(vertices[place], place > 0 ? this.edgeRemark(edges[place - 1]) : "");
    return [heading, make("p", [`The shortest path has ${counted(edges.length, "edge")}.${warning}`]), actions, list("Path", vertices.length, row)];
  }
}
