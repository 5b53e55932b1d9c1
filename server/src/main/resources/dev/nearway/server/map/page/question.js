/** @import {Filter} from "./form.js" */
/** @import {Interval, Line, Neighbor, Pin, Reply} from "./protocol.js" */
/** @import {Roads} from "./roads.js" */
import { nearest } from "./api.js";
import { slice } from "./lines.js";
import { Failure, messageOf, pause, request } from "./server.js";
import { PALETTE } from "./theme.js";

/**
 * @typedef {Neighbor & {colour: string, line: Line}} DrawnNeighbor
 * @typedef {Interval & {colour: string, line: Line}} DrawnInterval
 */

/** The page's one standing question, and its newest answer. */
export class Question {
  /** @type {Pin[]} one is a fixed point, and two are a route */
  points = [];

  /** @type {?string} */
  vehicle = null;

  /** @type {DrawnNeighbor[]} */
  neighbors = [];

  /** @type {DrawnInterval[]} */
  intervals = [];

  /** @type {number[]} of the paths, or of the route */
  edges = [];

  /** @type {Reply | undefined} */
  reply;

  /** Why the question could not be sent. */
  trouble = "";

  askedAt = 0;

  /** Whether the server can answer by itself, while the query is on its way to the job. */
  hasApi = false;

  /** The index of the neighbour or interval that the user points at. */
  focus = -1;

  #roads;
  #onChange;
  #onFirstAnswer;
  #page = "";
  #serial = 0;

  /**
   * @param {Roads} roads
   * @param {Filter} filter
   * @param {() => void} onChange
   * @param {() => void} onFirstAnswer
   */
  constructor(roads, filter, onChange, onFirstAnswer) {
    this.#roads = roads;
    this.filter = filter;
    this.#onChange = onChange;
    this.#onFirstAnswer = onFirstAnswer;
  }

  get isAsked() {
    return this.points.length > 0 || this.vehicle !== null;
  }

  /**
   * @param {Pin[]} points
   * @param {?string} vehicle
   */
  place(points, vehicle = null) {
    [this.points, this.vehicle] = [points, vehicle];
    this.ask();
  }

  /**
   * A query ends with its connection, so it is asked again on each new one.
   *
   * @param {string} page
   */
  connect(page) {
    this.#page = page;
    if (this.isAsked) {
      this.ask();
    }
  }

  /** @param {string} query */
  owns(query) {
    return query.startsWith(`map-${this.#page}-`);
  }

  async ask() {
    const serial = ++this.#serial;
    Object.assign(this, {
      reply: undefined,
      neighbors: [],
      intervals: [],
      edges: [],
      trouble: "",
      askedAt: performance.now(),
    });
    this.#onChange();
    try {
      await request("question", {
        page: this.#page,
        serial,
        ...this.filter,
        points: this.points,
        vehicle: this.vehicle,
      });
      this.#preview(serial);
    } catch (problem) {
      if (serial === this.#serial) {
        this.trouble = messageOf(problem);
        this.#onChange();
      }
      await pause();
      if (serial === this.#serial && problem instanceof Failure && problem.isPassing) {
        this.ask();
      }
    }
  }

  /**
   * If this fails, the job's answer still comes. Only the server reads the conditions of `where`, so those wait for it.
   *
   * @param {number} serial
   */
  async #preview(serial) {
    const { where, ...filter } = this.filter;
    if (this.hasApi && this.isAsked && serial === this.#serial && !where.length) {
      const answer = await nearest(filter, this.points, this.vehicle).catch(() => undefined);
      if (answer && !this.reply) {
        this.hear({ ...answer, serial, isPreview: true });
      }
    }
  }

  /** @param {Reply} reply */
  hear(reply) {
    if (reply.serial === this.#serial) {
      const isFirst = !this.reply;
      this.reply = reply;
      this.edges = reply.route ?? [...new Set(reply.neighbors?.flatMap(({ path }) => path))];
      this.neighbors = this.#drawNeighbors(reply.neighbors ?? []);
      this.intervals = this.#drawIntervals(reply.route ?? [], reply.intervals ?? []);
      this.#onChange();
      if (isFirst) {
        this.#onFirstAnswer();
      }
    }
  }

  /**
   * A neighbour keeps its colour for as long as it is listed, so that the eye can follow it.
   *
   * @param {Neighbor[]} neighbors
   */
  #drawNeighbors(neighbors) {
    const kept = new Map(this.neighbors.map(({ id, colour }) => [id, colour]));
    const free = PALETTE.filter((colour) => !neighbors.some(({ id }) => kept.get(id) === colour));
    return neighbors.map((neighbor, rank) => ({
      ...neighbor,
      colour: kept.get(neighbor.id) ?? free.shift() ?? PALETTE[rank % PALETTE.length],
      line: neighbor.path.flatMap((edge) => [...this.#roads.line(edge)]),
    }));
  }

  /**
   * @param {number[]} route
   * @param {Interval[]} intervals
   */
  #drawIntervals(route, intervals) {
    return intervals.map((interval, index) => {
      const end = intervals[index + 1] ?? (this.reply?.truncated ? interval : { leg: route.length - 1, fraction: 1 });
      const line = route
        .slice(interval.leg, end.leg + 1)
        .flatMap((edge, i, legs) =>
          slice(this.#roads.line(edge), i ? 0 : interval.fraction, i + 1 < legs.length ? 1 : end.fraction),
        );
      return { ...interval, colour: PALETTE[index % PALETTE.length], line };
    });
  }
}
