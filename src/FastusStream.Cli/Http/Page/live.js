import { call } from "./api.js";
import { element, plural, say } from "./dom.js";
import { eventCard } from "./event.js";

const PAUSE_MILLISECONDS = 1000;
const MOST_ARTICLES = 200;

const [view, filters, list, count, problem, workers] =
  ["live-view", "filters", "events", "count", "live-problem", "workers"].map(id => document.getElementById(id));

/** Each article's cards, oldest first. A newer result for an article replaces the older. */
const articles = new Map();
let last = 0;
let topic;

export function start() {
  filters.oninput = applyFilters;
  filters.onsubmit = event => event.preventDefault();
  repeat(lookForEvents, error => say(problem, `${error.message} Trying again.`));
  repeat(lookAtWorkers, () => workers.replaceChildren(element("p", { className: "faint" }, "Unknown.")));
}

async function repeat(look, failed) {
  if (!view.hidden && !document.hidden && !filters.elements.paused.checked) await look().catch(failed);
  setTimeout(repeat, PAUSE_MILLISECONDS, look, failed);
}

async function lookForEvents() {
  const answer = await call(`v1/events?after=${last}`);
  ({ last, topic } = answer);
  say(problem, answer.problem ?? "");
  for (const { result, sentences } of answer.events) {
    forget(result.articleId);
    const cards = result.templates.map(template => ({ template, card: eventCard(template, result, sentences) }));
    articles.set(result.articleId, cards);
    list.prepend(...cards.map(({ card }) => card));
    cards.forEach(({ template }) => offerType(template.type));
  }
  [...articles.keys()].slice(0, -MOST_ARTICLES).forEach(forget);
  applyFilters();
}

function forget(articleId) {
  articles.get(articleId)?.forEach(({ card }) => card.remove());
  articles.delete(articleId);
}

function offerType(type) {
  const options = [...filters.elements.type.options];
  if (!options.some(option => option.value === type))
    filters.elements.type.add(new Option(type, type), options.find(option => option.value > type));
}

function applyFilters() {
  const { type, place, confidence, least } = filters.elements;
  const all = [...articles.values()].flat();
  least.value = `${confidence.value}%`;
  for (const { template, card } of all)
    card.hidden = !((!type.value || template.type === type.value) && Math.round(template.confidence * 100) >= confidence.valueAsNumber && isAt(template, place.value.trim()));
  const shown = all.filter(({ card }) => !card.hidden).length;
  say(count, all.length ? `${shown < all.length ? `${shown} of ` : ""}${plural(all.length, "event")}, newest first`
    : topic ? `No event yet. They appear here as they reach the topic ${topic}.`
    : "No event yet. They appear here as articles are posted to /v1/extract.");
}

const countries = new Intl.DisplayNames("en", { type: "region" });
const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Two capitals are a country's code. Anything else is sought in the names of the place, its region and its country. */
function isAt(template, wanted) {
  const places = Object.values(template.slots).flat().filter(fill => fill.country || fill.latitude !== undefined);
  return !wanted || places.some(({ text, name, region, country = "" }) => /^[A-Z]{2}$/.test(wanted) ? country === wanted
    : [text, name, region, /^[A-Z]{2}$/.test(country) && countries.of(country)].some(known => known && plain(known).includes(plain(wanted))));
}

async function lookAtWorkers() {
  const { members, packsDiffer } = await call("status");
  const figure = number => element("td", {}, number?.toLocaleString("en", { maximumFractionDigits: 1 }) ?? "?");
  const remark = (className, text) => text && element("tr", {}, element("td", { colSpan: 4, className }, text));
  workers.replaceChildren(!members.length ? element("p", { className: "faint" }, "None: this server runs without Kafka.") : element("table", {},
    element("thead", {}, element("tr", {}, ["Worker", "Rate/s", "Lag", "Dead"].map(heading => element("th", { scope: "col" }, heading)))),
    members.map(({ address, state, worker }) => element("tbody", {},
      element("tr", {}, element("td", {}, address), [worker?.articlesPerSecond, worker?.lag, worker?.deadLetters].map(figure)),
      remark("faint", worker && [state, plural(worker.partitions.length, "partition"), plural(worker.articles, "article")].join(" · ")),
      [worker ? worker.problem : "It does not answer.", worker?.packProblem, packsDiffer.includes(address) && "Its packs differ from the others'."]
        .map(text => remark("problem", text))))));
}
