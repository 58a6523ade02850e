// Draws and turns a surface, with a depth buffer of its own: a page may have few WebGL contexts, or none.
// The projection and the light are those of surface.py.

/**
 * @typedef {object} Solid
 * @property {number} bytes its share of the buffer
 * @property {[number, number, boolean][]} patches rows, columns, and whether it is coloured
 * @property {[number, number, string, number][]} wires lines, points in each, tone and width
 * @property {[string, number[], string, number][]} tags text, point, tone and size
 * @property {[number[], number[]]} box
 * @property {[number, number]} view
 * @property {[number, number, number]} size width, height and margin in pixels
 * @property {number[][]} colours the bands, and last the plain colour
 */

const FINE = 2; // drawn at twice the size, which smooths the edges

/** Right, down and toward the eye.
 * @param {number[]} view */
function viewAxes([turn, tilt]) {
  const [cos, sin, level, steep] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  return [
    [cos, -sin, 0],
    [-sin * steep, -cos * steep, -level],
    [-sin * level, -cos * level, steep],
  ];
}

/** @param {Solid} solid
 * @param {number[]} view
 * @returns {(x: number, y: number, z: number) => number[]} */
function projection({ box: [low, high], size: [width, height, margin], view: home }, view) {
  const fit = (/** @type {number[]} */ each) => {
    const [across, down] = viewAxes(each).map((a) => a.reduce((sum, c, k) => sum + Math.abs(c) * (high[k] - low[k]), 0));
    return 1 / Math.max(across / (width - 2 * margin), down / (height - 2 * margin));
  };
  const zoom = FINE * Math.min(fit(view), fit(home));
  const [cx, cy, cz] = low.map((value, k) => (value + high[k]) / 2);
  const middle = [(FINE * width) / 2, (FINE * height) / 2, 0];
  const axes = viewAxes(view);
  return (x, y, z) => axes.map((a, k) => middle[k] + zoom * (a[0] * (x - cx) + a[1] * (y - cy) + a[2] * (z - cz)));
}

class Raster {
  /** @param {ImageData} image */
  constructor(image) {
    this.image = image;
    this.depth = new Float32Array(image.width * image.height).fill(-Infinity);
  }

  /** @param {number} pixel
   * @param {number} z
   * @param {number[]} colour
   * @param {number} light */
  put(pixel, z, colour, light) {
    if (z <= this.depth[pixel]) return;
    this.depth[pixel] = z;
    const data = this.image.data;
    for (let k = 0; k < 3; k++) data[4 * pixel + k] = colour[k] * light;
    data[4 * pixel + 3] = 255;
  }

  /** Each corner is x, y, depth, value and light.
   * @param {number[]} a
   * @param {number[]} b
   * @param {number[]} c
   * @param {number[][]} bands */
  triangle(a, b, c, bands) {
    const { width, height } = this.image;
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    if (!area) return;
    const [left, right] = [Math.max(Math.min(a[0], b[0], c[0]), 0), Math.min(Math.max(a[0], b[0], c[0]), width - 1)];
    const [top, bottom] = [Math.max(Math.min(a[1], b[1], c[1]), 0), Math.min(Math.max(a[1], b[1], c[1]), height - 1)];
    for (let y = Math.ceil(top); y <= bottom; y++) {
      for (let x = Math.ceil(left); x <= right; x++) {
        const v = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
        const w = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
        const u = 1 - v - w;
        if (u < -1e-6 || v < -1e-6 || w < -1e-6) continue;
        const band = Math.floor(((u * a[3] + v * b[3] + w * c[3] + 1) / 2) * bands.length);
        const colour = bands[Math.max(0, Math.min(band, bands.length - 1))];
        this.put(y * width + x, u * a[2] + v * b[2] + w * c[2], colour, u * a[4] + v * b[4] + w * c[4]);
      }
    }
  }

  /** @param {number[][]} points
   * @param {number} columns
   * @param {number[][]} bands */
  grid(points, columns, bands) {
    points.forEach((point, k) => {
      const column = k % columns;
      const [west, east] = [points[k - Number(column > 0)], points[k + Number(column < columns - 1)]];
      const [south, north] = [points[k - columns] ?? point, points[k + columns] ?? point];
      const [p, q] = [[0, 1, 2].map((i) => east[i] - west[i]), [0, 1, 2].map((i) => north[i] - south[i])];
      const normal = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
      const facing = (-0.36 * normal[0] - 0.48 * normal[1] + 0.8 * normal[2]) / (Math.hypot(...normal) || 1);
      point[4] = 0.68 + 0.32 * Math.abs(facing);
    });
    for (let k = 0; k + columns + 1 < points.length; k++) {
      if (k % columns === columns - 1) continue;
      this.triangle(points[k], points[k + 1], points[k + columns + 1], bands);
      this.triangle(points[k], points[k + columns + 1], points[k + columns], bands);
    }
  }

  /** A little nearer than the surface that it lies on.
   * @param {number[]} a
   * @param {number[]} b
   * @param {number[]} colour
   * @param {number} thickness */
  line(a, b, colour, thickness) {
    const { width, height } = this.image;
    const steps = Math.min(Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1])) || 1, 4000);
    for (let step = 0; step <= steps; step++) {
      const t = step / steps;
      const left = Math.round(a[0] + t * (b[0] - a[0]) - thickness / 2);
      const top = Math.round(a[1] + t * (b[1] - a[1]) - thickness / 2);
      for (let y = Math.max(top, 0); y < Math.min(top + thickness, height); y++) {
        for (let x = Math.max(left, 0); x < Math.min(left + thickness, width); x++) {
          this.put(y * width + x, a[2] + t * (b[2] - a[2]) + 2.5 * thickness, colour, 1);
        }
      }
    }
  }
}

/** @param {HTMLCanvasElement} canvas
 * @param {Solid} solid
 * @param {Float32Array} numbers
 * @param {number[]} view */
function paint(canvas, solid, numbers, view) {
  [canvas.width, canvas.height] = [FINE * solid.size[0], FINE * solid.size[1]];
  const context = canvas.getContext("2d");
  if (!context) return;
  const raster = new Raster(context.createImageData(canvas.width, canvas.height));
  const [seen, style] = [projection(solid, view), getComputedStyle(canvas)];
  const hex = (/** @type {string} */ tone) => style.getPropertyValue(`--bw-${tone}`).trim();
  let at = 0;
  const take = (/** @type {number} */ count, /** @type {number} */ each) =>
    Array.from({ length: count }, () => {
      const point = seen(numbers[at], numbers[at + 1], numbers[at + 2]);
      point.push(numbers[at + each - 1], 1);
      at += each;
      return point;
    });
  for (const [rows, columns, coloured] of solid.patches) {
    raster.grid(take(rows * columns, 4), columns, coloured ? solid.colours.slice(0, -1) : solid.colours.slice(-1));
  }
  for (const [lines, count, tone, width] of solid.wires) {
    const colour = [1, 3, 5].map((k) => Number.parseInt(hex(tone).slice(k, k + 2), 16));
    take(lines * count, 3).forEach((point, k, points) => {
      if (k % count) raster.line(points[k - 1], point, colour, Math.round(FINE * width));
    });
  }
  context.putImageData(raster.image, 0, 0);
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineWidth: 3 * FINE, lineJoin: "round" });
  for (const [text, point, tone, size] of solid.tags) {
    const [x, y] = seen(point[0], point[1], point[2]);
    Object.assign(context, { font: `${FINE * size}px ${style.fontFamily}`, fillStyle: hex(tone) });
    context.strokeStyle = hex("paper");
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}

/** @param {HTMLElement} parent
 * @param {(view: number[]) => void} report where it has been turned to, which a saved picture should show */
export function createSurface(parent, report) {
  const canvas = Object.assign(document.createElement("canvas"), { className: "bw-surface", tabIndex: 0 });
  parent.appendChild(canvas).setAttribute("role", "img");
  /** @type {Solid | undefined} */
  let solid;
  let [numbers, view, last, waiting] = [new Float32Array(), [0, 0], [0, 0], 0];

  function repaint() {
    waiting ||= requestAnimationFrame(() => {
      waiting = 0;
      if (solid) paint(canvas, solid, numbers, view);
    });
  }

  /** @param {number} right
   * @param {number} down */
  function turn(right, down) {
    view = [view[0] + right / 120, Math.max(-Math.PI / 2, Math.min(view[1] + down / 120, Math.PI / 2))];
    repaint();
  }

  canvas.addEventListener("pointerdown", (event) => {
    last = [event.clientX, event.clientY];
    if (event.button === 0) canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (canvas.hasPointerCapture(event.pointerId)) turn(event.clientX - last[0], event.clientY - last[1]);
    last = [event.clientX, event.clientY];
  });
  canvas.addEventListener("lostpointercapture", () => report(view));
  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
    if (step) turn(step[0], step[1]);
    else if (event.key === "Home" && solid) view = solid.view;
    else return;
    event.preventDefault();
    event.stopPropagation();
    repaint();
    report(view);
  });

  /** @param {Solid} next
   * @param {Uint8Array} bytes
   * @param {string} description */
  function show(next, bytes, description) {
    if (`${next.view}` !== `${solid?.view}`) view = next.view;
    solid = next;
    // A copy, since the floats in a message need not be aligned.
    numbers = new Float32Array(bytes.slice().buffer);
    canvas.setAttribute("aria-label", description);
    repaint();
  }

  /** @param {number[]} angles */
  function pose(angles) {
    view = angles;
    repaint();
  }

  return { canvas, show, pose };
}
