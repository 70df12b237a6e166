//! Keys that a reader and a writer must agree on.

/// GML's key that holds the label where `label` holds the id.
pub(crate) const SHOWN_LABEL: &str = "shown_label";
/// networkx writes a GML list as its key once for each item, and puts this before a lone item.
pub(crate) const LIST_START: &str = "_networkx_list_start";

/// DOT's attributes that an earlier layout left, and the choice of a program that would lay the graph out again.
pub(crate) const OF_A_LAYOUT: [&str; 18] = [
    "pos",
    "bb",
    "lp",
    "xlp",
    "head_lp",
    "tail_lp",
    "rects",
    "vertices",
    "lwidth",
    "lheight",
    "_draw_",
    "_ldraw_",
    "_hdraw_",
    "_tdraw_",
    "_hldraw_",
    "_tldraw_",
    "xdotversion",
    "layout",
];

/// Where networkx keeps the keys of a multigraph's edges in GEXF, and the id of their GraphML key, as edges' ids must differ.
pub(crate) const NETWORKX_KEY: &str = "networkx_key";

/// A node whose id starts so is a group that we wrote, and no vertex.
pub(crate) const GROUP_PREFIX: &str = "batchlayout_group_";
/// In our JSON: the list of groups; the mark of a file with routes; and the edges' keys that such a file has.
pub(crate) const GROUPS: &str = "groups";
pub(crate) const IS_ROUTED: &str = "batchlayout_routed";
pub(crate) const OF_A_ROUTE: [&str; 2] = ["route", "label_position"];
