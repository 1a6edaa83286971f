// Reads a map's cells off under the pointer, or with the arrow keys. A figure that can be pointed at names its
// readings in data-map, and has its cells' places in data-x and data-y. Choosing a cell raises the event "cell".
const pointing = (() => {
  const readings = new WeakMap();
  const marked = new Map();
  const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1], Enter: [0, 0] };

  function readingsOf(figure) {
    const source = document.getElementById(figure.dataset.map);
    if (!readings.has(source)) readings.set(source, JSON.parse(source.textContent));
    return readings.get(source);
  }

  const places = text => text.split(" ").map(Number);
  const nearest = (all, at) =>
    all.reduce((best, each, i) => Math.abs(each - at) < Math.abs(all[best] - at) ? i : best, 0);

  function cellUnder(event) {
    const svg = event.target.closest?.("figure[data-map] > svg");
    if (!svg) return null;
    const figure = svg.parentElement, xs = places(figure.dataset.x), ys = places(figure.dataset.y);
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    const slack = 8;
    if (x < xs[0] - slack || x > xs.at(-1) + slack || y > ys[0] + slack || y < ys.at(-1) - slack) return null;
    return [figure, nearest(xs, x), nearest(ys, y)];
  }

  function sentences(map, row, column) {
    const cell = map.columns[column][row], eta = map.etaTexts[row];
    const place = `η = ${eta}, δ = ${map.deltaTexts[column]}`;
    if (!cell) return [place, "No result."];
    const [coverage, cost, delivers] = cell;
    const level = delivers === null
      ? `No level of this grid is seen to deliver ${eta}.`
      : `Levels of this grid deliver ${eta} from η = ${map.etaTexts[delivers]} up.`;
    return [place, `Coverage ${coverage}, Ek* ${cost}`, level, map.errorNote];
  }

  // Both maps of a sheet show the same cell.
  function show(id, row, column) {
    marked.set(id, [row, column]);
    for (const figure of document.querySelectorAll(`figure[data-map="${id}"]`)) {
      const svg = figure.querySelector("svg");
      const ring = svg.querySelector(".pointed")
        ?? svg.appendChild(document.createElementNS(svg.namespaceURI, "circle"));
      const at = { class: "pointed", r: 5, cx: places(figure.dataset.x)[row], cy: places(figure.dataset.y)[column] };
      for (const [name, value] of Object.entries(at)) ring.setAttribute(name, value);
      figure.querySelector("output").replaceChildren(...sentences(readingsOf(figure), row, column).map(
        text => Object.assign(document.createElement("span"), { textContent: text })));
    }
  }

  function choose(figure, row, column) {
    const map = readingsOf(figure);
    show(figure.dataset.map, row, column);
    const detail = { eta: map.etas[row], delta: map.deltas[column] };
    figure.dispatchEvent(new CustomEvent("cell", { bubbles: true, detail }));
  }

  document.addEventListener("pointermove", event => {
    const [figure, row, column] = cellUnder(event) ?? [];
    if (figure) show(figure.dataset.map, row, column);
  });

  document.addEventListener("click", event => {
    const cell = cellUnder(event);
    if (cell) choose(...cell);
  });

  document.addEventListener("keydown", event => {
    const figure = event.target.matches?.("figure[data-map]") && event.target;
    const step = steps[event.key];
    if (!figure || !step || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const map = readingsOf(figure), sizes = [map.etas.length, map.deltas.length], stride = event.shiftKey ? 10 : 1;
    const from = marked.get(figure.dataset.map) ?? sizes.map(size => size >> 1);
    const to = from.map((index, axis) => Math.max(0, Math.min(sizes[axis] - 1, index + stride * step[axis])));
    if (event.key === "Enter") choose(figure, ...to);
    else show(figure.dataset.map, ...to);
  });

  // Readies the maps. A page that replaces them calls this again, and they keep their marks.
  function prepare() {
    for (const figure of document.querySelectorAll("figure[data-map]:not([tabindex])")) {
      figure.tabIndex = 0;
      const output = document.createElement("output");
      output.textContent = "Point at the map, or use the arrow keys, to read off a cell.";
      figure.querySelector("svg").after(output);
    }
    marked.forEach((cell, id) => show(id, ...cell));
  }

  prepare();
  return { prepare };
})();
