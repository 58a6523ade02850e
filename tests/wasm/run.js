// Runs Python as the site's worker does, from an exported site's packs: node run.js SITE TOOLS CODE

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inflateSync } from "node:zlib";

import { boot } from "../../buckling_widgets/hosts/site/static/boot.js";

const [site, tools, code] = process.argv.slice(2);
const { python: setup } = JSON.parse(readFileSync(join(site, "index.html"), "utf8").match(/id="bw-site">(.*?)<\/script>/)[1]);
const packedNow = (name) => new Uint8Array(readFileSync(join(site, setup.packs[name][0])));
const inflated = async (name) => new Uint8Array(inflateSync(packedNow(name)));

async function load({ lock, env }) {
  const aside = mkdtempSync(join(tmpdir(), "wasm-"));
  const files = {
    "pyodide-lock.json": lock,
    "python_stdlib.zip": await inflated("standard"),
    "pyodide.asm.wasm": await inflated("engine"),
    "pyodide.asm.js": readFileSync(join(site, setup.glue)),
    "pyodide.mjs": readFileSync(join(site, setup.loader)),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(aside, name), content);
  const { loadPyodide } = await import(pathToFileURL(join(aside, "pyodide.mjs")));
  const passed = { EXAMPLES: process.env.EXAMPLES ?? "10", COLUMNS: "120" };
  return loadPyodide({ indexURL: aside, env: { ...env, ...passed } }).finally(() => rmSync(aside, { recursive: true }));
}

const { pyodide } = await boot(load, setup, { inflated, packedNow });
for (const [root, at] of [[join(import.meta.dirname, ".."), "/project/tests"], [tools, "/tools"]]) {
  pyodide.FS.mkdirTree(at);
  pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, { root }, at);
}
pyodide.runPython(`
import os, sys
os.chdir("/project")
sys.path += ["/project", "/tools"]
from buckling_widgets.hosts.site.inside import stand_ins
stand_ins.install()
`);
pyodide.globals.set("heap", () => pyodide._module.HEAP8.length);
try {
  process.exitCode = Number(pyodide.runPython(code) ?? 0);
} catch (error) {
  console.error(error.message); // Node.js would first print Pyodide's one line of a megabyte
  process.exitCode = 1;
}
