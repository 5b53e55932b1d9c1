/** @import {Camera} from "./camera.js" */
/** @import {Layers} from "./layers.js" */
/** @import {Markers} from "./markers.js" */
/** @import {Fleet, Spot} from "./protocol.js" */
/** @import {Question} from "./question.js" */
/** @import {Roads} from "./roads.js" */
/** @import {Tools} from "./tools.js" */
import { prefersStillness } from "./camera.js";
import { paintPlaces, paintVehicles, traceVehicle } from "./crowd.js";
import { byId } from "./dom.js";
import { paintAssignments, paintGaps } from "./fleet.js";
import { paintBadge, paintNeighbors, paintPaths, paintRoute } from "./paths.js";
import { Backdrop, Sheet } from "./sheet.js";
import { paintRoads, paintTraffic, widthOf } from "./streets.js";
import { ACCENT, MUTED, NIGHT, TEXT } from "./theme.js";

/** @typedef {{roads: Roads, vehicles: Markers, places: Markers, fleet: Fleet, camera: Camera, question: Question}} Scene */

const RIPPLE_MILLIS = 1400;
const MOST_RIPPLES = 12;

/** Paints the map, frame after frame. */
export class Stage {
  /** Set this when anything has changed: without gliding, only that is painted. */
  isStale = true;

  #scene;
  #tools;
  #front;
  #backdrops;

  /** @type {{spot: Spot, since: number, colour: string}[]} */
  #ripples = [];

  /**
   * @param {Scene} scene
   * @param {Tools} tools
   * @param {Layers} layers
   */
  constructor(scene, tools, layers) {
    const [map, { roads }] = [byId("map"), scene];
    this.#scene = scene;
    this.#tools = tools;
    const streets = new Backdrop(map, (sheet) => paintRoads(sheet, roads));
    this.layer = new Backdrop(map, (sheet) => layers.paint(sheet, roads, scene.places.byId));
    this.traffic = new Backdrop(map, (sheet) => paintTraffic(sheet, roads));
    this.#backdrops = [streets, this.layer, this.traffic];
    this.#front = new Sheet(map);
    const play = () => {
      requestAnimationFrame(play);
      this.paint(performance.now());
    };
    requestAnimationFrame(play);
  }

  /**
   * Marks where a split has happened.
   *
   * @param {Spot} spot
   * @param {string} kind
   */
  ripple(spot, kind) {
    if (!prefersStillness && this.#ripples.length < MOST_RIPPLES) {
      this.#ripples.push({ spot, since: performance.now(), colour: kind === "ESP" ? ACCENT : MUTED });
    }
  }

  /** @param {number} now */
  paint(now) {
    const { camera, vehicles, places } = this.#scene;
    const view = camera.look(now);
    this.#backdrops.forEach((backdrop) => backdrop.show(view, now));
    const sheet = this.#front;
    if (prefersStillness && !this.isStale && view === sheet.view) {
      return;
    }
    this.isStale = false;
    sheet.clear(view);
    vehicles.byId.forEach((vehicle) => vehicle.glide(now));
    this.#paintRipples(now);
    this.#paintAimedRoad();
    paintGaps(sheet, this.#scene);
    paintAssignments(sheet, this.#scene);
    this.#tools.picksVehicles = paintVehicles(sheet, vehicles);
    paintPlaces(sheet, places);
    this.#paintQuestion(prefersStillness ? 0 : now);
    this.#paintAimedSpot();
  }

  /** @param {number} now */
  #paintRipples(now) {
    const sheet = this.#front;
    this.#ripples = this.#ripples.filter(({ since }) => now - since < RIPPLE_MILLIS);
    for (const { spot, since, colour } of this.#ripples) {
      const age = (now - since) / RIPPLE_MILLIS;
      sheet.pen.globalAlpha = 0.6 * (1 - age);
      sheet.circle(sheet.x(spot.x), sheet.y(spot.y), 4 + 18 * Math.sqrt(age));
      sheet.finish("transparent", colour, 1.5);
    }
    sheet.pen.globalAlpha = 1;
  }

  /** @param {number} now */
  #paintQuestion(now) {
    const { roads, vehicles, places, question } = this.#scene;
    const sheet = this.#front;
    const markers = (question.filter.target === "PLACES" ? places : vehicles).byId;
    const points = question.points.map((pin) => roads.spot(pin));

    if (points.length > 1) {
      paintRoute(sheet, this.#scene, markers);
      points.forEach((spot, index) => paintBadge(sheet, spot, "AB"[index], TEXT));
      return;
    }
    const followed = vehicles.byId.get(question.vehicle ?? "");
    const origin = followed ?? points[0];
    if (origin) {
      paintPaths(sheet, this.#scene, origin, markers, now);
      paintNeighbors(sheet, question, origin, markers);
      const [x, y] = [sheet.x(origin.x), sheet.y(origin.y)];
      sheet.circle(x, y, question.reply ? 16 : 16 + 4 * Math.sin(now / 150));
      sheet.finish("#ffffff26", "#ffffff66", 1);
      if (followed) {
        traceVehicle(sheet, followed, 9);
      } else {
        sheet.circle(x, y, 7.5);
      }
      sheet.finish("#fff", NIGHT, 2.5);
    }
  }

  #paintAimedRoad() {
    const { roads } = this.#scene;
    const { road } = this.#tools.aim;
    if (road) {
      this.#front.stroke([road.line], "#ffffff99", 4 + widthOf(this.#front, roads, road.grade));
    }
  }

  #paintAimedSpot() {
    const [sheet, { roads }, { aim, routeStart }] = [this.#front, this.#scene, this.#tools];
    const spot = aim.vehicle ?? (aim.pin && roads.spot(aim.pin));
    if (spot) {
      sheet.circle(sheet.x(spot.x), sheet.y(spot.y), aim.vehicle ? 13 : 4);
      sheet.finish("#ffffff26", TEXT, 1.5);
    }
    if (routeStart) {
      paintBadge(sheet, roads.spot(routeStart), "A", TEXT);
    }
  }
}
