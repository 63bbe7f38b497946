import * as live from "./live.js";
import * as playground from "./playground.js";

const unstarted = new Map(Object.entries({ live, playground }));

/** Shows the view that the address names. Each starts when it is first shown. */
function route() {
  const shown = location.hash === "#playground" ? "playground" : "live";
  for (const name of ["live", "playground"]) {
    document.getElementById(`${name}-view`).hidden = name !== shown;
    document.querySelector(`nav a[href="#${name}"]`).ariaCurrent = name === shown ? "page" : null;
  }
  unstarted.get(shown)?.start();
  unstarted.delete(shown);
}

addEventListener("hashchange", route);
route();
