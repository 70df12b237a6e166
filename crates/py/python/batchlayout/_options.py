"""The keywords of each function. The test `option_types` writes this file."""

import os
from collections.abc import Callable, Iterable
from typing import Any, Literal, TypedDict

from ._attributes import Values
from ._graphs import Weights
from ._positions import Positions


class _Hooks(TypedDict, total=False):
    progress: Callable[[float], object] | None
    step_progress: Callable[[str, float], object] | None


class ReadingOptions(_Hooks, total=False):
    threads: int | None
    weights: Weights | None
    weight_column: str | None
    edge_lengths: Weights | None
    count_repeats: bool | None
    directed: bool | None
    simple: bool | None
    attributes: Any | None
    add_vertices: bool | None
    where: str | Iterable[str] | None
    around: object | None
    hops: int | None
    largest_component: bool | None
    encoding: str | None
    decimal: Literal["point", "comma"] | None
    format: str | None
    source_column: object | None
    target_column: object | None
    bipartite: bool | None
    header: bool | None
    no_header: bool | None
    separator: str | None


class CommunityOptions(ReadingOptions, total=False):
    resolution: float | None
    group_names: str | None


class MetricOptions(ReadingOptions, total=False):
    only: str | Iterable[str] | None
    classes: Values | None
    exact: bool | None
    seed: int | None


class LayoutOptions(CommunityOptions, total=False):
    group_by: Values | None
    collapse: bool | None
    pin: Positions | None
    no_overlap: bool | None
    method: Literal["multilevel", "stress", "clusters", "exact", "barnes-hut", "layers"] | None
    flow: Literal["down", "right", "up", "left"] | None
    layer_by: Values | None
    dimensions: int | None
    init_file: Positions | None
    stability: float | None
    spring_length: float | None
    iterations: int | None
    time_limit: float | None
    theta: float | None
    simd: str | None
    report: str | os.PathLike[str] | None
    trace: str | os.PathLike[str] | None
    seed: int | None
    size: int | tuple[int, int] | None
    background: Literal["light", "dark", "transparent"] | None
    title: str | None
    color_by: Values | None
    color_as: Literal["auto", "classes", "scale"] | None
    palette: str | Iterable[Any] | None
    size_by: Values | None
    labels: int | Literal["all"] | None
    label_by: Values | None
    font: str | os.PathLike[str] | None
    font_size: float | None
    edges: Literal["all", "none", "straight", "routed", "bundled"] | None
    edge_width_by: Values | None
    edge_color_by: Values | None
    edge_label_by: Values | None
    edge_opacity: float | None
    highlight: object | None
    vertex_size: float | None
    color_range: tuple[float, float] | tuple[str, str] | None
    caption: str | None
    legend: Literal["auto", "none"] | None
    omit_attributes: bool | None
    model: str | tuple[float, float] | None
    init: Literal["greedy", "random", "pivot-mds"] | Positions | None
    batch: int | None
    batch_order: Literal["sequential", "random"] | None
    step: float | None
    cooling: float | None
    repulsion: float | None
    tolerance: float | None
    exact_finish: int | None
