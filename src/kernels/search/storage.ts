// The kernel's arrays lie at fixed addresses, so an access compiles to one load or store.
import { View } from "../view";

/** Nodes of the network and of a proof's temporary gates together. */
export const MAX_NODES = 8192;

export type Ints = View<i32>;

export const BYTES_PER_NODE_ARRAY = 4 * MAX_NODES;
