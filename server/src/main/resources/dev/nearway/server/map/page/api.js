// The HTTP API, where the server has it. It knows edges by their ids, and the page by their numbers.

/** @import {Filter} from "./form.js" */
/** @import {Interval, Pin, Reply} from "./protocol.js" */
import { request } from "./server.js";

/** @typedef {{ids: string[], numbers: Map<string, number>}} Edges */

/**
 * @typedef {object} Answer a result or a route
 * @property {{id: string, cost: number, path?: string[]}[]} [neighbors]
 * @property {string[]} [route]
 * @property {Interval[]} [splits]
 * @property {boolean} [truncated]
 */

/** @type {Promise<Edges> | undefined} */
let loading;

/** Fetches them once, or again after a failure. */
function loadEdges() {
  return (loading ??= request("edges")
    .then((response) => response.json())
    .then((/** @type {string[]} */ ids) => ({ ids, numbers: new Map(ids.map((id, number) => [id, number])) }))
    .catch((problem) => {
      loading = undefined;
      throw problem;
    }));
}

/**
 * Asks once, at the server's newest tick.
 *
 * @param {Omit<Filter, "where">} filter
 * @param {Pin[]} points
 * @param {?string} vehicle
 * @returns {Promise<Omit<Reply, "serial">>}
 */
export async function nearest(filter, points, vehicle) {
  const edges = await loadEdges();
  const at = points.map(({ edge, fraction }) => ({ edge: edges.ids[edge], fraction }));
  const response = await request("v1/nearest", {
    ...filter,
    ids: filter.ids.length ? filter.ids : null,
    ...(at.length > 1 ? { via: at } : { at: at[0], vehicle }),
    paths: true,
  });
  /** @type {Answer} */
  const { neighbors, route, splits, truncated } = await response.json();
  /** @param {string[]} ids */
  const numbered = (ids = []) => ids.flatMap((id) => edges.numbers.get(id) ?? []);
  return splits
    ? { route: numbered(route), intervals: splits.map((split) => ({ ...split, cost: split.cost ?? null })), truncated }
    : { neighbors: (neighbors ?? []).map(({ id, cost, path }) => ({ id, cost, path: numbered(path) })), truncated };
}
