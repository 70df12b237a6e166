// The package's types. `batchlayout --help` explains each option.

/** `1` and `"1"` are the same id. */
export type Id = string | number;
export type Integers = Uint8Array | Uint16Array | Uint32Array | Int8Array | Int16Array | Int32Array;
export type Numbers = readonly number[] | Float32Array | Float64Array | Integers;

/** Any other key is an attribute that an option may name. */
export interface Node {
  /** Without one, its index. */
  id?: Id;
  /** Where it starts. */
  x?: number | null;
  y?: number | null;
  z?: number | null;
  /** Where it must end. */
  fx?: number | null;
  fy?: number | null;
  fz?: number | null;
  width?: number;
  height?: number;
  radius?: number;
  /** Another node, or a group that is no node. */
  parent?: Id | null;
}

export type Edge = readonly Id[] | { source: Id | object; target: Id | object; weight?: number };

export interface NodesAndEdges {
  nodes?: Iterable<Id | Node | (Node & Record<string, unknown>)>;
  /** A typed array has the indices of each edge's source and target in turn. */
  edges?: Iterable<Edge> | Integers;
  links?: Iterable<Edge> | Integers;
  /** Without nodes: the number of vertices, which are numbered from 0. */
  count?: number;
  /** One for each edge, which `weights` or `edgeLengths` then uses. */
  weights?: Numbers;
  directed?: boolean;
  /** Groups that are no nodes, and lie in others. */
  groups?: Iterable<{ id: Id; parent?: Id | null }>;
}

/** Pairs of ids, where a third item is the weight; a typed array of ends; or nodes and edges. */
export type Graph = Iterable<Edge> | Integers | NodesAndEdges;

export type Point = readonly number[] | { x: number; y: number; z?: number };
/** An earlier result; some vertices' points by id; or the coordinates of each vertex in turn, with NaN for none. */
export type Points = Pick<Layout, "ids" | "positions" | "dimensions"> | Map<Id, Point> | Record<string, Point> | Numbers | readonly Point[];

export interface Progress {
  step: string;
  /** Of that step, from 0 to 1. */
  share: number;
}

export interface Note {
  text: string;
  /** Whether something was guessed or passed over, so that the result may be wrong. */
  isWarning: boolean;
}

export interface Control {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** With `false`, the work is done on the calling thread. */
  worker?: boolean;
}

export interface ReadingOptions extends Control {
  weights?: boolean;
  weightColumn?: string;
  /** The key of the edges' lengths, or `true` for their weights. */
  edgeLengths?: string | boolean;
  countRepeats?: boolean;
  directed?: boolean;
  simple?: boolean;
  where?: string | string[];
  around?: Id | Id[];
  hops?: number;
  largestComponent?: boolean;
  decimal?: string;
  /** The result is the same for any number, and one is used. */
  threads?: number;
}

export interface CommunityOptions extends ReadingOptions {
  resolution?: number;
}

export interface MetricOptions extends ReadingOptions {
  only?: ("stress" | "nstress" | "np" | "np_paper" | "eu" | "crossings" | "hidden" | "purity")[];
  classes?: string;
  exact?: boolean;
  seed?: number;
}

export interface SpacingOptions extends CommunityOptions {
  /** In place of the nodes' own: one diameter for all, one for each vertex, or a width and a height for each. */
  sizes?: number | Numbers | readonly (readonly number[])[];
  pin?: Points;
  groupBy?: string | string[];
  collapse?: boolean;
  noOverlap?: boolean;
  edges?: "all" | "none" | "straight" | "routed" | "bundled";
  edgeLabelBy?: string;
}

export interface LayoutOptions extends SpacingOptions {
  method?: "multilevel" | "stress" | "clusters" | "layers" | "exact" | "barnes-hut";
  flow?: "down" | "right" | "up" | "left";
  layerBy?: string;
  dimensions?: 2 | 3;
  /** In place of the nodes' `x` and `y`. With `false`, the layout starts afresh. */
  start?: Points | false;
  /** The command's name for `start`. */
  initFile?: Points | false;
  stability?: number;
  springLength?: number;
  iterations?: number;
  /** In seconds. */
  timeLimit?: number;
  theta?: number;
  simd?: "auto";
  seed?: number;
  model?: string | [number, number];
  init?: string;
  batch?: number;
  batchOrder?: string;
  step?: number;
  cooling?: number;
  repulsion?: number;
  tolerance?: number;
  exactFinish?: number;
}

export interface Route {
  source: Id;
  target: Id;
  /** From the source's centre to the target's. */
  points: [number, number][];
}

/** `x` and `y` are its centre. */
export interface Box {
  id: Id;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Layout {
  ids: Id[];
  /** The coordinates of each id in turn. As in the command's files, y runs upwards. */
  positions: Float64Array;
  dimensions: number;
  /** Each vertex's group, if the layout has drawn any together. */
  groups: Uint32Array | null;
  /** Null where the positions were given. */
  method: string | null;
  /** The command's closing line. */
  summary: string | null;
  /** For the paper's methods, the step and the energy of each iteration in turn. */
  trace: Float64Array;
  /** With `edges: "routed"` or `"bundled"`, one for each edge in order. */
  routes: Route[];
  /** Those of groups, where the vertices were moved apart. */
  boxes: Box[];
  notes: Note[];
}

export interface Communities {
  ids: Id[];
  /** Numbered from 0, largest first. */
  groups: Uint32Array;
  count: number;
  modularity: number;
  notes: Note[];
}

/** Null where a score is not defined. */
export type Metrics = Partial<Record<NonNullable<MetricOptions["only"]>[number], number | null>> & { sampled: string[] };

/** A `File`, or a name with its content. The name's extension hints at the format. */
export type InputFile = (Blob & { name?: string }) | { name: string; bytes: Uint8Array | ArrayBuffer | string } | Uint8Array | ArrayBuffer;

export interface FileOptions extends ReadingOptions {
  attributes?: InputFile;
  addVertices?: boolean;
  encoding?: string;
  format?: string;
  sourceColumn?: string | number;
  targetColumn?: string | number;
  bipartite?: boolean;
  header?: boolean;
  noHeader?: boolean;
  separator?: string;
}

export interface DrawOptions extends FileOptions, Omit<LayoutOptions, "sizes" | "pin" | "start" | "initFile"> {
  /** The names of the files to make. Their extensions pick the formats. */
  output?: string | string[];
  /** To draw, in place of a new one. */
  layout?: InputFile;
  pin?: InputFile;
  start?: InputFile;
  initFile?: InputFile;
  groupNames?: string;
  size?: number | [number, number] | string;
  background?: string;
  title?: string;
  colorBy?: string;
  colorAs?: string;
  palette?: string | string[];
  sizeBy?: string;
  labels?: number | "all";
  labelBy?: string;
  fontSize?: number;
  edgeWidthBy?: string;
  edgeColorBy?: string;
  edgeOpacity?: number;
  highlight?: string | string[];
  vertexSize?: number;
  colorRange?: [number | string, number | string];
  caption?: string;
  legend?: "auto" | "none";
  omitAttributes?: boolean;
}

/** The keys of `batchlayout info --json`. */
export type Info = { vertices: number; edges: number; directed: boolean; attributes: string[]; edge_attributes: string[] } & Record<string, unknown>;

export interface Drawing extends Omit<Layout, "routes" | "boxes"> {
  /** Each output's bytes, by its name. */
  files: Record<string, Uint8Array<ArrayBuffer>>;
  info: Info;
}
