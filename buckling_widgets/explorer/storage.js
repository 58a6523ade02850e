// The keys of the browser's storage. They hold the page's path, which parts one site, or one user of a hub, from another.

/** @param {string} text */
const literal = (text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** A key that outlasts a launch on Binder, and a way to find what earlier releases stored for each launch.
 * @param {string} key
 * @param {string} launchName which Binder puts into the path with a random ending, or "" anywhere else */
export function lasting(key, launchName) {
  const launch = `/${literal(launchName)}-[a-z0-9]{8}/`;
  const general = (/** @type {string} */ text) => (launchName ? text.replace(new RegExp(launch), `/${launchName}-*/`) : text);
  const result = general(key);
  return {
    key: result,
    /** The longest record comes first, since none tells its age.
     * @param {Storage} storage */
    earlier: (storage) =>
      Object.keys(storage)
        .filter((old) => old !== result && general(old) === result)
        .sort((a, b) => (storage.getItem(b)?.length ?? 0) - (storage.getItem(a)?.length ?? 0)),
  };
}
