// Puts the page together.

/** @import {Frame, Greeting} from "./protocol.js" */
/** @import {Scene} from "./stage.js" */
import { showAnswer, showRemark } from "./answer.js";
import { Camera, prefersStillness } from "./camera.js";
import { byId, chosen, tell } from "./dom.js";
import { Feed } from "./feed.js";
import { Form } from "./form.js";
import { Layers } from "./layers.js";
import { Markers } from "./markers.js";
import { Question } from "./question.js";
import { boxOf, Roads } from "./roads.js";
import { listen, loadRoads } from "./server.js";
import { Stage } from "./stage.js";
import { showConnected, showLost, showRates } from "./status.js";
import { Tools } from "./tools.js";
import { useMetric } from "./words.js";

const TAG_CENSUS_MILLIS = 2000;

const roads = new Roads(await loadRoads((why) => tell("hint", why)));
const [vehicles, places] = [new Markers(), new Markers()];
const camera = new Camera(byId("map"), roads);
const form = new Form(applyForm);
const question = new Question(
  roads,
  form.filter(),
  () => {
    showAnswer(scene);
    stage.isStale = true;
  },
  approachNeighbors,
);

/** @type {Scene} */
export const scene = { roads, vehicles, places, fleet: { requests: [], gaps: [] }, camera, question };

const tools = new Tools(scene, () => (stage.isStale = true));
const layers = new Layers(
  () => question.filter,
  () => (stage.layer.isStale = true),
);
export const stage = new Stage(scene, tools, layers);
const feed = new Feed((spot, kind) => {
  camera.centreOn(spot);
  stage.ripple(spot, kind);
});

/** The fingerprint of the roads that are loaded. */
let network = "";

function targets() {
  return chosen("target") === "PLACES" ? places : vehicles;
}

function offerTags() {
  form.offer(targets().tags());
}

function applyForm() {
  const { anyOf, allOf, noneOf, ids, except } = (question.filter = form.filter());
  [vehicles, places].forEach((markers) => markers.want(() => true));
  targets().want(
    ({ id, tags }) =>
      allOf.every((tag) => tags.includes(tag)) &&
      (!anyOf.length || anyOf.some((tag) => tags.includes(tag))) &&
      !noneOf.some((tag) => tags.includes(tag)) &&
      (!ids.length || ids.includes(id)) &&
      !except.includes(id),
  );
  offerTags();
  layers.refresh();
  stage.isStale = true;
  if (question.isAsked) {
    question.ask();
  }
}

function approachNeighbors() {
  if (question.neighbors.length) {
    camera.approach(boxOf(question.neighbors.flatMap(({ line }) => Array.from(line))));
  }
}

function clearQuestion() {
  tools.reset();
  if (question.isAsked) {
    question.place([]);
  }
}

/** @param {Greeting} greeting */
function onGreeting(greeting) {
  if (network && network !== greeting.network) {
    location.reload();
    return;
  }
  network = greeting.network;
  useMetric(greeting.metric);
  showConnected(greeting);
  tools.reset(greeting.readOnly);
  roads.traffic.clear();
  stage.traffic.isStale = true;
  layers.refresh();
  question.connect(greeting.page);
}

/** @param {Frame} frame */
function onFrame({ scene: changes, reply, splits, api }) {
  question.hasApi = api;
  vehicles.update(changes.vehicles, !prefersStillness);
  places.update(changes.places, false);
  scene.fleet = changes.fleet ?? scene.fleet;
  roads.updateTraffic(changes.traffic);
  stage.traffic.isStale ||= changes.traffic.length > 0;
  stage.isStale = true;
  if (changes.vehicles.whole) {
    offerTags();
  }
  if (reply) {
    question.hear(reply);
  }
  const followed = vehicles.byId.get(question.vehicle ?? "");
  if (followed) {
    camera.keepInView(followed);
  }
  const others = changes.splits.filter(({ query }) => !question.owns(query));
  feed.add(splits, others).forEach(({ at, kind }) => at && stage.ripple(at, kind));
  tools.showHint();
  showRemark(scene);
  showRates(scene, changes.rates);
}

byId("stop").addEventListener("click", clearQuestion);
document.addEventListener("keydown", ({ key }) => key === "Escape" && clearQuestion());
// Among moving vehicles a route's splits would never hold still, so it starts with places.
byId("tools").addEventListener("change", () => {
  if (chosen("tool") === "route" && chosen("target") !== "PLACES" && places.byId.size) {
    clearQuestion();
    form.aimAt("PLACES");
    applyForm();
  }
});
for (const type of ["pointerover", "pointerleave"]) {
  byId("ranking").addEventListener(type, ({ target }) => {
    question.focus = [...byId("ranking").children].findIndex((row) => row.contains(/** @type {Node} */ (target)));
    stage.isStale = true;
  });
}
setInterval(offerTags, TAG_CENSUS_MILLIS);
showAnswer(scene);
listen({ greeting: onGreeting, frame: onFrame, lost: showLost });
