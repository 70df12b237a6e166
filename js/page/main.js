// The page: from a file to the viewer, and from there to another layout or a saved file.

import { loadFiles } from "../src/reading.js";
import { closeMenus, download, element, make, part } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { chosenOptions, resetForms, showInfo, showParts } from "./forms.js";
import { commandOf, madeFile, outputName } from "./job.js";
import { Stage } from "./stage.js";
import { cancel, showNotes, work } from "./work.js";

/** @typedef {import("./job.js").Job} Job */

const stage = new Stage();
/** The files that the menus are about, even if they could not be read. @type {{graph: File, attributes?: File} | null} */
let opened = null;
/** What the stage shows. @type {{job: Job, pinned: string[], count: number, hasCommunities: boolean} | null} */
let shown = null;

/** @param {Job} job @param {string[]} pinned */
async function layOut(job, pinned = []) {
  closeMenus();
  const output = outputName(job, "html");
  const drawing = await work(job, output);
  if (!drawing) return;
  const { info, summary, notes, groups } = drawing;
  shown = { job, pinned, count: info.vertices, hasCommunities: groups !== null && /\d communities/.test(summary ?? "") };
  part("summary").textContent = `${job.graph.name}, read as ${info.format}${info.columns ? ` (${info.columns})` : ""}. ${summary}`;
  part("welcome").hidden = true;
  element("part", HTMLSelectElement).value = "same";
  document.title = `${job.graph.name} · BatchLayout`;
  showInfo(info);
  showNotes(notes);
  stage.show(drawing.files[output]);
}

/** @param {File} graph @param {File} [attributes] */
function read(graph, attributes) {
  opened = { graph, attributes };
  /** @type {HTMLElement} */ (document.querySelector("nav")).hidden = false;
  part("tables").hidden = !attributes;
  part("table-name").textContent = `In use: ${attributes?.name}`;
  return layOut({ graph, files: attributes ? { attributes } : {}, options: chosenOptions(), ids: null });
}

/** Of two files, the table of vertices is the one whose name says so, or else the smaller. @param {File[]} files */
function open(files) {
  if (files.length === 0) return;
  if (files.length > 2) return Object.assign(part("error"), { textContent: "error: choose one graph, and at most one table of its vertices", hidden: false });
  const likeness = (/** @type {File} */ { name }) => Number(/vert|node|attr|class/i.test(name)) - Number(/edge|link/i.test(name) || !/\.(csv|tsv|txt|xls.?|ods|parquet|arrow)(\.\w+)?$/i.test(name));
  const [graph, attributes] = [...files].sort((a, b) => likeness(a) - likeness(b) || b.size - a.size);
  resetForms();
  return read(graph, attributes);
}

async function layOutAgain() {
  if (!opened) return;
  if (shown?.job.graph !== opened.graph || !stage.isReady) return read(opened.graph, opened.attributes);
  const { job } = shown;
  const [options, which] = [chosenOptions(), element("part", HTMLSelectElement).value];
  const ids = which === "shown" || which === "selected" ? await stage.ask(which) : which === "same" ? job.ids : null;
  const pinned = element("pins", HTMLInputElement).checked ? [...new Set([...shown.pinned, ...(await stage.ask("moved"))])] : [];
  /** @type {Job["files"]} */
  const files = job.files.attributes ? { attributes: job.files.attributes } : {};
  if (pinned.length > 0) files.pin = madeFile("pins.json", await stage.ask("positions", pinned));
  // Pins alone would be met by turning and scaling a new picture.
  const isAlike = options.method === job.options.method && options.groupBy === job.options.groupBy;
  if (pinned.length > 0 && isAlike) files.initFile = madeFile("start.json", await stage.ask("positions"));
  return layOut({ graph: job.graph, files, options, ids }, pinned);
}

/** Where vertices have been dragged, it draws them there. @returns {Promise<Job | undefined>} */
async function jobOfStage() {
  if (!shown || stage.counts.moved === 0) return shown?.job;
  const { job, hasCommunities } = shown;
  const options = Object.fromEntries(Object.entries(job.options).filter(([name]) => name !== "method"));
  if (hasCommunities) options.groupBy ??= "community";
  const layout = madeFile("positions.json", await stage.ask("positions"));
  return { ...job, options, files: { ...(job.files.attributes && { attributes: job.files.attributes }), layout } };
}

let lastFormat = "svg";

/** @param {string} format */
async function save(format) {
  closeMenus();
  lastFormat = format;
  const job = await jobOfStage();
  if (!job) return;
  const name = outputName(job, format);
  const drawing = await work(job, name);
  if (!drawing) return;
  showNotes(drawing.notes);
  download(new File([drawing.files[name]], name));
}

async function showCommand() {
  part("command").textContent = "";
  if (!part("command").closest("details")?.open) return;
  const job = await jobOfStage();
  const { text, needed } = job ? commandOf(job, outputName(job, lastFormat)) : { text: "", needed: [] };
  part("command").textContent = text;
  part("needed").replaceChildren(...(needed.length ? ["It needs: "] : []), ...needed.map((file) => make("button", file.name, { onclick: () => download(file) })));
}

/** @param {string} id @param {() => unknown} action */
function onSubmit(id, action) {
  part(id).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

/** @param {string} id @param {(files: File[]) => unknown} action */
function onFiles(id, action) {
  const input = element(id, HTMLInputElement);
  input.addEventListener("change", () => {
    action([...(input.files ?? [])]);
    // So that the same file can be chosen again.
    input.value = "";
  });
}

function listenToDrops() {
  const veil = part("veil");
  stage.addEventListener("drag", () => (veil.hidden = false));
  window.addEventListener("dragenter", ({ dataTransfer }) => dataTransfer?.types.includes("Files") && (veil.hidden = false));
  window.addEventListener("dragover", (event) => veil.hidden || event.preventDefault());
  for (const kind of ["dragleave", "pointermove"]) veil.addEventListener(kind, () => (veil.hidden = true));
  window.addEventListener("drop", (event) => {
    veil.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
}

function listenToMenus() {
  const clicks = {
    open: () => {
      closeMenus();
      part("welcome").hidden = false;
      part("back").hidden = !shown;
    },
    back: () => (part("welcome").hidden = true),
    choose: () => part("files").click(),
    cancel,
    swap: () => opened?.attributes && read(opened.attributes, opened.graph),
    "no-table": () => opened && read(opened.graph),
  };
  for (const [id, action] of Object.entries(clicks)) part(id).addEventListener("click", action);
  onFiles("files", open);
  onFiles("other-table", ([table]) => opened && table && read(opened.graph, table));
  onSubmit("reading-form", () => opened && read(opened.graph, opened.attributes));
  onSubmit("layout-form", layOutAgain);
  onSubmit("paste-form", () => open([madeFile("pasted.txt", element("pasted", HTMLTextAreaElement).value)]));
  part("command").closest("details")?.addEventListener("toggle", showCommand);
  window.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus());
  for (const id of ["news", "welcome"]) part(id).addEventListener("pointerdown", closeMenus);
  stage.addEventListener("press", closeMenus);
  stage.addEventListener("change", () => shown && showParts(stage.counts, shown.count, shown.job.ids !== null, shown.pinned.length > 0));
}

for (const row of part("formats").querySelectorAll("p")) {
  row.append(...(row.dataset.formats ?? "").split(" ").map((format) => make("button", format.toUpperCase(), { onclick: () => save(format) })));
}
for (const [name, generate] of Object.entries(EXAMPLES)) part("examples").append(make("button", name, { onclick: () => open(generate()) }));
listenToDrops();
listenToMenus();
// While the user looks for a file. A failure shows once the module is needed.
loadFiles().catch(() => {});
