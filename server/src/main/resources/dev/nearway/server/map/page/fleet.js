// Paints the pools' assignments, and the gaps in coverage.

/** @import {Sheet} from "./sheet.js" */
/** @import {Scene} from "./stage.js" */
import { BARRED, GOOD, NIGHT } from "./theme.js";

/**
 * A red disc under each place that is a gap.
 *
 * @param {Sheet} sheet
 * @param {Scene} scene
 */
export function paintGaps(sheet, { fleet, places }) {
  const radius = fleet.gaps.length > 100 ? 6 : 17;
  for (const id of fleet.gaps) {
    const place = places.byId.get(id);
    if (place) {
      sheet.circle(sheet.x(place.x), sheet.y(place.y), radius);
      sheet.finish(`${BARRED}99`, BARRED, 1.5);
    }
  }
}

/**
 * A dot for each pooled query with a line to its object, or a ring if it has none.
 *
 * @param {Sheet} sheet
 * @param {Scene} scene
 */
export function paintAssignments(sheet, { fleet, vehicles, places }) {
  for (const { at, vehicle, target, object } of fleet.requests) {
    const origin = at ?? vehicles.byId.get(vehicle ?? "");
    const given = (target === "PLACES" ? places : vehicles).byId.get(object ?? "");
    if (origin) {
      if (given) {
        sheet.stroke([[origin.x, origin.y, given.x, given.y]], GOOD, 2);
      }
      sheet.circle(sheet.x(origin.x), sheet.y(origin.y), 4.5);
      sheet.finish(object === null ? NIGHT : GOOD, GOOD, 2);
    }
  }
}
