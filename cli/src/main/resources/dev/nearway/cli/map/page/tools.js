/** @import {Marker} from "./markers.js" */
/** @import {Pin, Spot} from "./protocol.js" */
/** @import {Road} from "./roads.js" */
/** @import {Scene} from "./stage.js" */
import { byId, chosen, element, idList, tell } from "./dom.js";
import { CLOSED, FLOWING } from "./roads.js";
import { messageOf, request } from "./server.js";
import { JAMMED_FROM } from "./streets.js";

/** @typedef {{vehicle?: Marker, pin?: Pin, road?: Road}} Aim what a click would take */

/** How far from its mark a click may land. A finger is blunter than a mouse. */
const REACH_PIXELS = matchMedia("(pointer: coarse)").matches ? 18 : 11;

const TROUBLE_MILLIS = 6000;

/** @type {Record<string, string>} */
const HINTS = {
  nearest: "Click anywhere to ask from there, or on a vehicle to follow it.",
  route: "Click the start of a route.",
  routeEnd: "Now click its end.",
  jam: "Click a road to make it ten times as slow, and again to clear it.",
  close: "Click a road to close it, and again to open it.",
};

/** What pointing and clicking on the map do. */
export class Tools {
  /** @type {Aim} */
  aim = {};

  /** @type {Pin | undefined} */
  routeStart;

  /** False while vehicles are so dense that any click would hit one. */
  picksVehicles = true;

  #scene;
  #isReadOnly = false;
  #troubleTimer = 0;

  /**
   * @param {Scene} scene
   * @param {() => void} onChange
   */
  constructor(scene, onChange) {
    this.#scene = scene;
    byId("tools").addEventListener("change", () => {
      this.reset();
      onChange();
    });
    scene.camera.watch({
      click: (spot) => {
        this.#click(this.#aimAt(spot));
        this.aim = {};
        onChange();
      },
      point: (spot, pixel) => {
        this.aim = spot ? this.#aimAt(spot) : {};
        byId("map").classList.toggle("over-vehicle", Boolean(this.aim.vehicle));
        this.#describe(spot, pixel);
        onChange();
      },
    });
  }

  /** @param {boolean} [isReadOnly] */
  reset(isReadOnly = this.#isReadOnly) {
    this.#isReadOnly = isReadOnly;
    this.routeStart = undefined;
    tell("hint", isReadOnly ? "This map is read-only." : HINTS[chosen("tool")]);
  }

  /**
   * @param {Spot} spot
   * @returns {Aim}
   */
  #aimAt(spot) {
    const { roads, vehicles, camera } = this.#scene;
    const [tool, reach] = [chosen("tool"), REACH_PIXELS / camera.view.scale];
    if (this.#isReadOnly) {
      return {};
    }
    if (tool === "jam" || tool === "close") {
      const pin = roads.nearest(spot, 2 * reach, () => true);
      return { road: pin && roads.byEdge[pin.edge] };
    }
    const vehicle = tool === "nearest" && this.picksVehicles ? vehicles.nearest(spot, reach) : undefined;
    return vehicle ? { vehicle } : { pin: roads.nearest(spot, Infinity, (road) => road.isConnected) };
  }

  /** @param {Aim} aim */
  #click({ vehicle, pin, road }) {
    const { question } = this.#scene;
    if (road) {
      this.#work(road, chosen("tool") === "close" ? "CLOSE" : "JAM");
    } else if (vehicle) {
      question.place([], vehicle.id);
    } else if (pin && chosen("tool") === "nearest") {
      question.place([pin]);
    } else if (pin && this.routeStart) {
      question.place([this.routeStart, pin]);
      this.reset();
    } else if (pin) {
      question.place([]);
      this.routeStart = pin;
      tell("hint", HINTS.routeEnd);
    }
  }

  /**
   * @param {Road} road
   * @param {"CLOSE" | "JAM"} kind
   */
  async #work({ edge, opposite }, kind) {
    const isSo = [edge, opposite]
      .filter((side) => side >= 0)
      .map((side) => this.#scene.roads.traffic.get(side) ?? FLOWING)
      .every((level) => (kind === "CLOSE" ? level === CLOSED : level >= 2 * JAMMED_FROM));
    try {
      await request("roadwork", { edge, kind: isSo ? "CLEAR" : kind });
    } catch (problem) {
      tell("trouble", messageOf(problem));
      clearTimeout(this.#troubleTimer);
      this.#troubleTimer = setTimeout(() => tell("trouble", ""), TROUBLE_MILLIS);
    }
  }

  /**
   * @param {Spot} [spot]
   * @param {Spot} [pixel]
   */
  #describe(spot, pixel) {
    const { vehicles, places, camera } = this.#scene;
    const reach = REACH_PIXELS / camera.view.scale;
    const marker = spot && ((this.picksVehicles && vehicles.nearest(spot, reach)) || places.nearest(spot, reach));
    const tooltip = byId("tooltip");
    tooltip.hidden = !marker;
    if (marker && pixel) {
      tooltip.replaceChildren(element("b", "", ...idList([marker.id], "")), " ", ...idList(marker.tags, ", "));
      const left = Math.min(pixel.x, camera.view.width - tooltip.offsetWidth - 20);
      Object.assign(tooltip.style, { left: `${left}px`, top: `${pixel.y}px` });
    }
  }
}
