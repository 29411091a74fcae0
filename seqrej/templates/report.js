"use strict";
// The page holds its long tables and its sections as text. Only what the reader asks for becomes elements.

const VARIABLE = document.body.dataset.variable;
const all = (selector, parent = document) => [...parent.querySelectorAll(selector)];

function added(parent, tag, attributes = {}, text = "") {
  const inPicture = tag == "svg" || parent instanceof SVGElement;
  const element = inPicture ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

// Tables

function fit(table) {
  table.classList.remove("cards");
  if (table.offsetWidth <= table.parentNode.clientWidth) return;
  const headings = all("th", table).map(heading => heading.textContent);
  for (const cell of all("td", table)) cell.dataset.heading = headings[cell.cellIndex];
  table.classList.add("cards");
}

const ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&", "&#34;": '"', "&#39;": "'"};
const plain = html => html.replace(/<[^>]*>/g, "").replace(/&[#\w]+;/g, entity => ENTITIES[entity]);
const tidy = text => text.trim().replace(/\s+/g, " ").toLowerCase();

function parsedRow(html) {
  const cells = html.split(/<td[^>]*>/).slice(1).map(plain);
  const keywords = plain(html.match(/^<tr[^>]* data-keywords="([^"]*)"/)?.[1] ?? "");
  return {html, cells, id: html.match(/^<tr id="([^"]*)"/)[1], text: tidy([...cells, keywords].join(" "))};
}

// "<0.001" sorts just below 0.001, and ">0.999" just above 0.999.
function number(text) {
  const value = parseFloat(text.replace(/[<>,]/g, ""));
  return Number.isNaN(value) ? Number.MAX_VALUE : value * ({"<": 1 - 1e-6, ">": 1 + 1e-6}[text[0]] ?? 1);
}

class LongTable {
  constructor(box) {
    [this.table, this.search, this.count, this.more] = ["table", "input", "output", ".more"].map(s => box.querySelector(s));
    this.rows = box.querySelector("script").textContent.trim().split("\n").map(parsedRow);
    this.page = Number(box.dataset.page);
    box.querySelector(".controls").hidden = false;
    this.search.oninput = () => this.show();
    this.more.onclick = () => this.show(this.first, this.last + this.page);
    for (const heading of all("th", this.table)) heading.onclick = () => this.sort(heading);
    this.show();
  }

  matching() {
    const wanted = tidy(this.search.value);
    return this.rows.filter(row => row.text.includes(wanted));
  }

  show(first = 0, last = first + this.page) {
    const rows = this.matching(), total = rows.length.toLocaleString("en");
    [this.first, this.last] = [first, Math.min(last, rows.length)];
    this.table.tBodies[0].innerHTML = rows.slice(first, last).map(row => row.html).join("");
    this.more.hidden = last >= rows.length;
    this.count.value = rows.length ? `Rows ${first + 1} to ${this.last} of ${total}. ` : `Nothing matches “${this.search.value.trim()}”.`;
    if (first) added(this.count, "button", {}, "From the top").onclick = () => this.show();
    fit(this.table);
  }

  sort(heading) {
    const sign = heading.ariaSort == "ascending" ? -1 : 1, words = new Intl.Collator("en", {numeric: true});
    for (const other of heading.parentNode.cells) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const isNumber = heading.matches(".n"), compare = isNumber ? (a, b) => a - b : words.compare;
    for (const row of this.rows) row.key = (isNumber ? number : text => text.replaceAll(",", ""))(row.cells[heading.cellIndex]);
    this.rows.sort((a, b) => sign * compare(a.key, b.key));
    this.show();
  }

  // A link may lead to a row that the filter hides, or that is on a later page.
  reveal(id) {
    if (!this.rows.some(row => row.id == id)) return;
    if (!this.matching().some(row => row.id == id)) this.search.value = "";
    const place = this.matching().findIndex(row => row.id == id);
    this.show(place - place % this.page);
  }
}

// Plots

const SET_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1a1a1a"];
const SET_SHAPES = ["m-3.5-3.5h7v7h-7z", "m0-4.5l4.5 8h-9z", "m0 4.5l4.5-8h-9z", "m-1.5-4.5h3v3h3v3h-3v3h-3v-3h-3v-3h3z"];
const DOT = "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0", DIAMOND = "m0-6l6 6l-6 6l-6-6z";
const LD_COLOURS = ["#440154", "#3b528b", "#21918c", "#5ec962", "#e8c800"], GREY = "#b0b0b0", RED = "#d55e00";
const LEFT = 46, RIGHT = 12, HEIGHT = 330;
const setStyle = k => [SET_SHAPES[k % SET_SHAPES.length], SET_COLOURS[k % SET_COLOURS.length]];

function roundTicks(low, high, most) {
  const rough = (high - low) / most, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough), ticks = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++) ticks.push(Number((k * step).toPrecision(12)));
  return ticks;
}

// A panel's vertical axis. It returns the function from a value to its height in the picture.
function panel(svg, width, top, bottom, highest, title) {
  const y = value => bottom - (bottom - top) * value / highest;
  added(svg, "path", {d: `M${LEFT} ${top}V${bottom + 6}H${width - RIGHT}`, fill: "none", stroke: "#444"});
  for (const tick of roundTicks(0, highest, (bottom - top) / 30)) added(svg, "text", {x: LEFT - 4, y: y(tick) + 4, "text-anchor": "end"}, tick);
  added(svg, "text", {transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)`, "text-anchor": "middle"}, title);
  return y;
}

// Text is centred on its place, kept inside the picture, and left out if it would touch other text.
function label(svg, taken, x, y, words) {
  const text = added(svg, "text", {y, stroke: "white", "stroke-width": 3, "paint-order": "stroke"}, words);
  const room = svg.width.baseVal.value, wide = text.getComputedTextLength();
  const left = Math.max(LEFT + 2, Math.min(x - wide / 2, room - wide - 2));
  text.setAttribute("x", left);
  const touches = taken.some(other => Math.abs(other.y - y) < 16 && left < other.right + 5 && left + wide > other.left - 5);
  if (touches || left + wide > room) text.remove();
  else taken.push({y, left, right: left + wide});
}

function horizontalAxis(svg, plot, x, [low, high], width) {
  const visible = plot.parts.filter(([start, end]) => start <= high && end >= low), taken = [];
  const ticks = plot.parts.length
    ? visible.map(([start, end, name]) => [(Math.max(start, low) + Math.min(end, high)) / 2, name])
    : roundTicks(low, high, width / 90).map(tick => [tick, tick.toLocaleString("en", {maximumFractionDigits: 6})]);
  for (const [place, name] of ticks) {
    added(svg, "path", {d: `M${x(place)} 291v4`, stroke: "#444"});
    label(svg, taken, x(place), 306, name);
  }
  label(svg, taken, (width + LEFT) / 2, 324, plot.axis);
}

function caption(figure, plot, points) {
  const key = added(figure, "figcaption");
  function entry(line, shape, colour, words) {
    const span = added(line, "span");
    added(added(span, "svg", {width: 12, height: 12}), "path", {d: "M6 6" + shape, fill: colour});
    span.append(words);
  }
  const above = added(key, "div"), below = added(key, "div");
  added(above, "span", {}, "Above:");
  if (plot.sets.length) entry(above, DIAMOND, RED, "a lead");
  if (points.some(point => point.ld >= 0)) {
    added(above, "span", {}, "r² with the closest lead:");
    LD_COLOURS.forEach((colour, k) => entry(above, DOT, colour, `${k / 5} to ${(k + 1) / 5}`));
    if (points.some(point => point.ld < 0)) entry(above, DOT, GREY, "not known");
  } else entry(above, DOT, GREY, `any other ${VARIABLE}`);
  added(below, "span", {}, "Below:");
  plot.sets.forEach((set, k) => entry(below, ...setStyle(k), `${set.name}, led by ${set.lead}`));
  entry(below, DOT, GREY, "in no set");
}

function draw(figure, view = Number(figure.dataset.view ?? 0)) {
  const plot = JSON.parse(figure.dataset.plot), width = figure.clientWidth, [, low, high] = plot.views[view];
  let place = 0;  // each point holds its distance from the last
  const every = plot.points.map(([step, height, ld, pip = 0, set = -1]) => ({x: place += step, height, ld, pip, set}));
  const points = every.filter(point => low <= point.x && point.x <= high);
  figure.dataset.view = view;
  figure.replaceChildren();
  if (plot.views.length > 1) plot.views.forEach(([name], k) => added(figure, "button", {"aria-pressed": k == view}, name).onclick = () => draw(figure, k));

  const svg = added(figure, "svg", {width, height: HEIGHT, role: "img", "aria-label": `The p-value and PIP of each ${VARIABLE}`});
  const x = value => LEFT + 8 + (width - LEFT - RIGHT - 16) * (value - low) / (high - low);
  const above = panel(svg, width, 26, 180, Math.max(2, ...points.map(point => point.height)), "−log10 p, alone");
  const below = panel(svg, width, 206, 285, Math.max(0.05, ...points.map(point => point.pip)), "PIP");
  const mark = (left, top, shape, fill) => added(svg, "path", {d: `M${left} ${top}${shape}`, fill});
  horizontalAxis(svg, plot, x, [low, high], width);
  for (const point of points.sort((a, b) => a.ld - b.ld)) mark(x(point.x), above(point.height), DOT, LD_COLOURS[point.ld] ?? GREY);
  for (const point of points.sort((a, b) => a.set - b.set)) mark(x(point.x), below(point.pip), ...(point.set < 0 ? [DOT, GREY] : setStyle(point.set)));

  // Diamonds take their room first, so that no name covers one or seems to be its own.
  const leads = plot.sets.filter(set => low <= set.x && set.x <= high);
  const taken = leads.map(set => ({y: above(set.height) + 8, left: x(set.x) - 2, right: x(set.x) + 2}));
  for (const set of leads) added(mark(x(set.x), above(set.height), DIAMOND, RED), "title", {}, set.lead);
  for (const set of leads) label(svg, taken, x(set.x), above(set.height) - 10, set.lead);
  caption(figure, plot, points);
}

// The page

const onScreen = new IntersectionObserver(entries => {
  for (const {target, isIntersecting} of entries) if (isIntersecting && !target.firstChild) draw(target);
}, {rootMargin: "400px"});

function prepare(part) {
  all("table", part).forEach(fit);
  for (const figure of all("figure", part)) onScreen.observe(figure);
  for (const folded of all("details", part)) folded.ontoggle = () => all("table", folded).forEach(fit);
}

function unpacked(base64) {
  const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
}

async function reach(id) {
  const source = document.getElementById(`source-${id}`);
  if (source && !document.getElementById(id)) {
    const html = await unpacked(source.textContent);
    for (const earlier of all("section")) earlier.remove();
    source.insertAdjacentHTML("afterend", html);
    prepare(document.getElementById(id));
  }
  for (const table of longTables) table.reveal(id);
  const target = document.getElementById(id);
  if (!target) return;
  for (const figure of all("figure", target)) draw(figure);
  target.scrollIntoView({block: target.matches("tr") ? "center" : "start"});
  target.classList.add("target");
}

const longTables = all(".long").map(box => new LongTable(box));
all("section").forEach(prepare);
const followLink = () => location.hash && reach(location.hash.slice(1));
addEventListener("hashchange", followLink);
addEventListener("click", event => event.target.closest("a")?.hash === location.hash && setTimeout(followLink));
addEventListener("beforeprint", () => all("figure").forEach(figure => draw(figure)));
let pageWidth = innerWidth;
addEventListener("resize", () => {
  if (pageWidth == innerWidth) return;  // a phone's height changes while it scrolls
  pageWidth = innerWidth;
  all("table").forEach(fit);
  all("figure[data-view]").forEach(figure => draw(figure));
});
followLink();
