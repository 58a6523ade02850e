// Starts Python from the site's packs. It asks nothing of a browser, so the tests also run it in Node.js.

/**
 * @typedef {object} Source
 * @property {(name: string) => Promise<Uint8Array>} inflated a pack
 * @property {(name: string) => Uint8Array | undefined} packedNow a pack as it is stored, while an import waits
 */

const OPENBLAS = "/usr/lib/libopenblas.so";

/** @param {any} pyodide
 * @param {Uint8Array} pack as packs.py lays it out */
function unpack(pyodide, pack) {
  const length = new DataView(pack.buffer, pack.byteOffset).getUint32(0, true);
  /** @type {[string, number][]} */
  const table = JSON.parse(new TextDecoder().decode(pack.subarray(4, 4 + length)));
  let [start, folder] = [4 + length, ""];
  for (const [path, size] of table) {
    if (folder !== (folder = path.slice(0, path.lastIndexOf("/")))) pyodide.FS.mkdirTree(folder);
    pyodide.FS.writeFile(path, pack.subarray(start, (start += size)), { canOwn: true });
  }
  // Python loads an extension when it is imported, but not a library that the extension needs.
  if (table.some(([path]) => path === OPENBLAS)) {
    const fs = { findObject: () => true, readFile: () => pyodide.FS.readFile(OPENBLAS) };
    pyodide._module.loadDynamicLibrary("libopenblas.so", { global: true, nodelete: true, allowUndefined: true, fs });
  }
}

/** @param {(options: object) => Promise<any>} loadPyodide
 * @param {{ first: string[], modules: Record<string, string>, language: string }} setup
 * @param {Source} source */
export async function boot(loadPyodide, setup, source) {
  const info = { abi_version: "2024_0", arch: "wasm32", platform: "emscripten_3_1_58", python: "3.12.7", version: "0.27.7" };
  const first = setup.first.map(source.inflated);
  const pyodide = await loadPyodide({
    lock: JSON.stringify({ info, packages: {} }),
    env: { BUCKLING_WIDGETS_LANG: setup.language, PYTHONDONTWRITEBYTECODE: "1" },
  });
  const here = new Set(setup.first);
  for (const pack of first) unpack(pyodide, await pack);

  /** @param {string} name
   * @param {(packed: Uint8Array) => any} inflate */
  function fetchNow(name, inflate) {
    if (here.has(name)) return true;
    const packed = source.packedNow(name);
    if (!packed) return false;
    const pack = inflate(packed);
    unpack(pyodide, pack.toJs());
    pack.destroy();
    here.add(name);
    return true;
  }

  pyodide.pyimport("importlib").invalidate_caches();
  pyodide.pyimport("buckling_widgets.hosts.site.inside.fetching").Fetcher(pyodide.toPy(setup.modules), fetchNow);

  /** Have packs ready before an import asks for them.
   * @param {string[]} names */
  async function preload(names) {
    const missing = names.filter((name) => !here.has(name));
    const packs = await Promise.all(missing.map(source.inflated));
    for (const pack of packs) unpack(pyodide, pack);
    for (const name of missing) here.add(name);
  }

  return { pyodide, preload };
}
