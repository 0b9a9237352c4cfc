"use strict";
// A stop is a statement or a step. One is current, and the panel describes it.
const stops = [...document.querySelectorAll(".stop")];
const statements = stops.filter(stop => stop.matches(".statement"));
const panel = document.querySelector("aside");
const narrow = matchMedia("(max-width: 60rem)");
const byId = id => document.getElementById(id);
const lemmaOf = stop => stop.closest(".lemma");
let current = stops[0];

function describe(id, parts) {
  const field = byId(id);
  field.replaceChildren(...parts);
  field.hidden = field.previousElementSibling.hidden = parts.length === 0;
}

function copies(selector) {
  return [...current.querySelectorAll(selector)].map(term => {
    const line = document.createElement("div");
    line.append(...term.cloneNode(true).childNodes);
    return line;
  });
}

function show(stop) {
  current.removeAttribute("aria-current");
  current = stop;
  current.setAttribute("aria-current", "step");
  const own = [...lemmaOf(stop).querySelectorAll(".stop")];
  const place = own.indexOf(stop);
  for (const other of document.querySelectorAll(".ahead")) other.classList.remove("ahead");
  for (const other of own.slice(place + 1)) other.parentElement.classList.add("ahead");

  describe("command", stop.dataset.command ? [stop.dataset.command] : []);
  describe("before", copies(".before"));
  describe("after", copies(".after"));
  byId("figure").replaceChildren(byId("figure" + stop.dataset.figure).content.cloneNode(true));
  (narrow.matches ? stop : document.querySelector("main")).after(panel);

  byId("position").value = `${place} / ${own.length - 1}`;
  byId("lemmas").selectedIndex = statements.indexOf(own[0]);
  byId("back").disabled = stop === stops[0];
  byId("next").disabled = stop === stops.at(-1);
}

function go(stop) {
  if (!stop) return;
  show(stop);
  stop.focus({preventScroll: true});
  stop.scrollIntoView({block: narrow.matches ? "start" : "nearest"});
}

const step = by => go(stops[stops.indexOf(current) + by]);
const leap = by => go(statements[statements.indexOf(lemmaOf(current).querySelector(".stop")) + by]);
const keys = {
  ArrowRight: () => step(1), j: () => step(1),
  ArrowLeft: () => step(-1), k: () => step(-1),
  n: () => leap(1), p: () => leap(-1),
  Home: () => go(stops[0]), End: () => go(stops.at(-1)),
  Enter: () => current.querySelector("details")?.toggleAttribute("open"),
};

function press(event) {
  const action = keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  // A control keeps the keys that work it.
  const taken = event.target.closest(event.key === "Enter" ? "select, button, summary" : "select");
  if (!action || taken || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}

if (current) {
  for (const stop of statements) byId("lemmas").add(new Option(stop.querySelector(".name").textContent));
  byId("lemmas").onchange = event => go(statements[event.target.selectedIndex]);
  byId("back").onclick = () => step(-1);
  byId("next").onclick = () => step(1);
  narrow.onchange = () => show(current);
  addEventListener("keydown", press);
  addEventListener("click", event => {
    const stop = event.target.closest(".stop");
    if (stop && stop !== current) show(stop);
  });
  panel.hidden = document.querySelector("nav").hidden = false;
  document.body.classList.add("live");
  show(byId(location.hash.slice(1))?.querySelector(".stop") ?? current);
}
