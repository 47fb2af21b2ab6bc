// Loads the page's modules, and says why if that fails. It is no module itself, so that it runs where those cannot.
"use strict";

{
  /** After this many milliseconds, the page says that it is still waiting for its files. */
  const PATIENCE = 8000;

  /** @type {(headline: string, detail: string) => void} */
  const announce = (headline, detail) => {
    /** @type {HTMLElement} */ (document.getElementById("headline")).textContent = headline;
    /** @type {HTMLElement} */ (document.getElementById("detail")).textContent = detail;
  };

  /** @type {(error: unknown) => void} */
  const explain = (error) => {
    const cause = error instanceof SyntaxError ? "This browser is too old for it." : "Some of its files did not load. Try again.";
    announce("The page cannot start.", cause);
  };

  if (location.protocol === "file:") {
    announce("The page cannot start.", "A browser does not run it from a file. Open it from a web server.");
  } else {
    const timer = setTimeout(() => announce("Still loading…", "The server has not sent all of the page's files."), PATIENCE);
    import("./main.js").catch(explain).finally(() => clearTimeout(timer));
  }
}
