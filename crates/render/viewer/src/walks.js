// Breadth-first searches among the vertices that are shown.

/** @typedef {import("./graph.js").Graph} Graph */

/**
 * Whether a walk that goes one `way` may take an edge from a vertex.
 * @param {Graph} graph
 * @param {number} edge
 * @param {number} vertex
 * @param {"both" | "out" | "in"} way
 */
export function leads(graph, edge, vertex, way) {
  return way === "both" || ["both", way].includes(graph.way(edge, vertex));
}

/**
 * The vertices within `steps` of the start, nearest first.
 * @param {Graph} graph
 * @param {Uint8Array} shown
 * @param {import("./selection.js").Around} question
 */
export function neighbourhood(graph, shown, { vertex: start, steps, way }) {
  const isReached = new Uint8Array(graph.count);
  const reached = [start];
  isReached[start] = 1;
  for (let step = 0, next = 0; step < steps && next < reached.length; step++) {
    for (const end = reached.length; next < end; next++) {
      for (const edge of graph.incident.of(reached[next])) {
        const other = graph.otherEnd(edge, reached[next]);
        if (isReached[other] || !shown[other] || !leads(graph, edge, reached[next], way)) continue;
        isReached[other] = 1;
        reached.push(other);
      }
    }
  }
  return reached;
}

/**
 * A path with the fewest edges, or null.
 * @param {Graph} graph
 * @param {Uint8Array} shown
 * @param {number[]} ends
 * @param {boolean} followsArrows
 */
export function shortestPath(graph, shown, [from, to], followsArrows) {
  const { starts, items } = graph.incident;
  const arrivedBy = new Int32Array(graph.count).fill(-1);
  const queue = shown[from] ? [from] : [];
  for (let next = 0; next < queue.length && arrivedBy[to] < 0; next++) {
    const vertex = queue[next];
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      const other = graph.otherEnd(items[i], vertex);
      const isAgainst = followsArrows && graph.way(items[i], vertex) === "in";
      if (other === from || arrivedBy[other] >= 0 || isAgainst || !shown[other]) continue;
      arrivedBy[other] = items[i];
      queue.push(other);
    }
  }
  if (from !== to && arrivedBy[to] < 0) return null;
  const vertices = [to];
  const edges = [];
  for (let vertex = to; vertex !== from; vertices.push(vertex)) {
    edges.push(arrivedBy[vertex]);
    vertex = graph.otherEnd(arrivedBy[vertex], vertex);
  }
  return { vertices: vertices.reverse(), edges: edges.reverse() };
}
