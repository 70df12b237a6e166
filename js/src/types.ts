// The package's types. `batchlayout --help` explains each option.

import type { CommunitiesKey, InfoKey, LayoutKey, MetricName, MetricsKey, Options, ParsingKey, PictureKey, RenderKey } from "./table.js";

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

/** These need files, or make them. */
type FileKey = ParsingKey | "attributes" | "addVertices" | "encoding" | "output" | "report" | "trace" | "groupNames";
/** The options of a task for a graph in memory. Of those for pictures, two shape the routes. */
type InMemory<Key extends keyof Options> = Control & Pick<Options<never, Points>, Exclude<Key, FileKey | Exclude<PictureKey, "edges" | "edgeLabelBy"> | "initFile">>;

export type ReadingOptions = InMemory<InfoKey>;
export type CommunityOptions = InMemory<CommunitiesKey>;
export type MetricOptions = InMemory<MetricsKey>;

export interface SpacingOptions extends InMemory<RenderKey> {
  /** In place of the nodes' own: one diameter for all, one for each vertex, or a width and a height for each. */
  sizes?: number | Numbers | readonly (readonly number[])[];
}

export interface LayoutOptions extends SpacingOptions, InMemory<LayoutKey> {
  /** In place of the nodes' `x` and `y`. With `false`, the layout starts afresh. */
  start?: Points | false;
  /** The command's name for `start`. */
  initFile?: Points | false;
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
export type Metrics = Partial<Record<MetricName, number | null>> & { sampled: string[] };

/** A `File`, or a name with its content. The name's extension hints at the format. */
export type InputFile = (Blob & { name?: string }) | { name: string; bytes: Uint8Array | ArrayBuffer | string } | Uint8Array | ArrayBuffer;

export type FileOptions = Control & Pick<Options<InputFile>, InfoKey>;

export interface DrawOptions extends Control, Pick<Options<InputFile, InputFile>, LayoutKey> {
  /** To draw, in place of a new one. */
  layout?: InputFile;
  start?: InputFile;
}

/** The keys of `batchlayout info --json`. */
export type Info = { vertices: number; edges: number; directed: boolean; attributes: string[]; edge_attributes: string[] } & Record<string, unknown>;

export interface Drawing extends Omit<Layout, "routes" | "boxes"> {
  /** Each output's bytes, by its name. */
  files: Record<string, Uint8Array<ArrayBuffer>>;
  info: Info;
}
