// What the server sends. Coordinates are steps of its plane, with north up, and edges go by their numbers.

/**
 * @typedef {{x: number, y: number}} Spot
 * @typedef {{edge: number, fraction: number}} Pin
 * @typedef {ArrayLike<number>} Line x and y of each point in turn
 *
 * @typedef {object} Greeting
 * @property {string} page
 * @property {string} network its fingerprint
 * @property {"TIME" | "DISTANCE"} metric
 * @property {boolean} readOnly
 * @property {?string} flinkUi
 * @property {boolean} openStreetMap
 * @property {?string} credit
 *
 * @typedef {object} MarkerChanges
 * @property {boolean} whole whether this replaces all that the page has
 * @property {boolean} full whether there may be more than are drawn
 * @property {{number: number, id: string, tags: string[]}[]} named
 * @property {number[]} moved four numbers each: the marker's, x, y, and degrees from north or -1
 * @property {number[]} gone
 *
 * @typedef {{kind: string, entered: string[], left: string[], neighbors: string[]}} Change
 * @typedef {Change & {query: string, time: number, at: ?Spot}} Split
 * @typedef {Change & {leg: number, fraction: number, cost: ?number}} Interval
 * @typedef {{id: string, cost: number, path: number[]}} Neighbor
 * @typedef {{positions: number, weights: number, answers: number, splits: number, lag: ?number}} Rates
 *
 * @typedef {object} Reply has neighbours, or a route with its intervals, or the reason for a refusal
 * @property {number} serial of the question
 * @property {Neighbor[]} [neighbors]
 * @property {number[]} [route]
 * @property {Interval[]} [intervals]
 * @property {boolean} [truncated]
 * @property {string} [reason]
 * @property {boolean} [isPreview] whether it is the API's, and not yet the job's
 *
 * @typedef {{at: ?Spot, vehicle: ?string, target: string, object: ?string}} Request of a pool
 * @typedef {{requests: Request[], gaps: string[]}} Fleet
 *
 * @typedef {object} SceneChanges
 * @property {MarkerChanges} vehicles
 * @property {MarkerChanges} places
 * @property {number[]} traffic each edge is followed by its cost in tenths of the map's, or -1 if it is closed
 * @property {?Fleet} fleet all of it, if it has changed
 * @property {Split[]} splits
 * @property {Rates} rates
 *
 * @typedef {object} Frame
 * @property {SceneChanges} scene
 * @property {?Reply} reply to the page's question
 * @property {Split[]} splits of the page's question
 * @property {boolean} api whether the server can answer under /v1
 *
 * @typedef {{name: string, rings: number[][], edges: number[], dots: number[]}} Figure
 * @typedef {{figures: Figure[], radius: ?number}} Layer
 */

export {};
