// The page around the canvas. Users' text only ever goes in as text nodes.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/** @param {import("./graph.js").Packed} packed */
export function showLegend({ legend, palette, neutral }) {
  if (!legend) return;
  const css = (/** @type {number[]} */ colour) => `rgb(${colour.join()})`;
  /** @type {(text: string, background?: string, kind?: string) => void} */
  const add = (text, background, kind = "") => {
    const entry = element("legend", HTMLElement).appendChild(document.createElement("span"));
    if (background) {
      const swatch = entry.appendChild(document.createElement("i"));
      swatch.style.background = background;
      swatch.className = kind;
    }
    entry.append(text.slice(0, 80));
  };
  add(`${legend.title}: ${legend.ends?.[0] ?? ""}`);
  if (legend.ends) add(legend.ends[1], `linear-gradient(90deg, ${palette.slice(0, neutral).map(css).join()})`, "scale");
  for (const [name, shade] of legend.entries) add(name, css(palette[shade]));
}

/**
 * Hides it for the vertex -1.
 * @param {import("./graph.js").Graph} graph
 * @param {number} vertex
 */
export function showTooltip(graph, vertex, x = 0, y = 0) {
  const tooltip = element("tooltip", HTMLElement);
  tooltip.hidden = vertex < 0;
  if (vertex < 0) return;
  const label = graph.labels[vertex] === graph.ids[vertex] ? "" : `${graph.labels[vertex]}\n`;
  tooltip.textContent = `${label}id ${graph.ids[vertex]}\ndegree ${graph.degrees[vertex]}`;
  tooltip.style.left = "0";
  tooltip.style.left = `${Math.max(0, Math.min(x + 14, window.innerWidth - tooltip.offsetWidth - 4))}px`;
  tooltip.style.top = `${y + 14 + tooltip.offsetHeight > window.innerHeight ? y - 14 - tooltip.offsetHeight : y + 14}px`;
}

/**
 * @param {import("./graph.js").Graph} graph
 * @param {(vertex: number) => void} chosen
 */
export function listenToSearch(graph, chosen) {
  const input = element("search", HTMLInputElement);
  const matches = element("matches", HTMLElement);
  input.addEventListener("input", () => {
    const buttons = graph.search(input.value, 8).map((vertex) => {
      const button = document.createElement("button");
      button.textContent = graph.labels[vertex] === graph.ids[vertex] ? graph.ids[vertex] : `${graph.labels[vertex]} (${graph.ids[vertex]})`;
      button.addEventListener("click", () => {
        matches.replaceChildren();
        element("graph", HTMLElement).focus();
        chosen(vertex);
      });
      return button;
    });
    matches.replaceChildren(...(buttons.length > 0 || input.value.trim() === "" ? buttons : ["No match"]));
  });
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") matches.querySelector("button")?.click();
  });
}

/**
 * Offers the layers, one over the other, as a download.
 * @param {HTMLCanvasElement[]} layers
 * @param {import("./graph.js").Packed} packed
 */
export function saveAsPng(layers, packed) {
  const [width, height] = [layers[0].width, layers[0].height];
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  if (!context) return;
  context.fillStyle = packed.transparent ? "transparent" : packed.paper;
  context.fillRect(0, 0, width, height);
  for (const layer of layers) context.drawImage(layer, 0, 0);
  Object.assign(document.createElement("a"), { download: `${document.title}.png`, href: context.canvas.toDataURL() }).click();
}
