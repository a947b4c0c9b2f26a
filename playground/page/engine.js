// A language's module in a worker, which is stopped if it fails or takes too long.

/** Why a call got no answer. The engine's owner has been told, unless the owner stopped it. */
export class Stopped extends Error {}

export const unlessStopped = (error) => {
  if (!(error instanceof Stopped)) throw error;
};

export class Engine {
  #worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  #waiting = [];
  #watchdog;
  #options;
  isStopped = false;

  /** `seconds` is how long one call may take. Loading may take any time. */
  constructor(language, options) {
    this.#options = options;
    this.#worker.onerror = () => this.#fail("the worker could not be loaded");
    this.#worker.onmessage = ({ data }) => {
      if (this.isStopped) return;
      if ("event" in data) return options.onEvent(data.event);
      if ("failure" in data) return this.#fail(data.failure);
      this.#waiting.shift().resolve(data.value);
      this.#watch();
    };
    this.call("load", language.id).catch(unlessStopped);
  }

  get isBusy() {
    return this.#waiting.some((call) => call.name !== "load");
  }

  /** Calls are answered in order. */
  call(name, argument) {
    return new Promise((resolve, reject) => {
      if (this.isStopped) return reject(new Stopped());
      this.#worker.postMessage({ name, argument });
      if (this.#waiting.push({ name, resolve, reject }) === 1) this.#watch();
    });
  }

  stop() {
    this.isStopped = true;
    this.#worker.terminate();
    clearTimeout(this.#watchdog);
    for (const call of this.#waiting.splice(0)) call.reject(new Stopped());
  }

  #watch() {
    clearTimeout(this.#watchdog);
    if (this.#waiting.length === 0 || this.#waiting[0].name === "load") return;
    const { seconds } = this.#options;
    this.#watchdog = setTimeout(() => this.#fail(`it took more than ${seconds} seconds`), seconds * 1000);
  }

  #fail(reason) {
    if (this.isStopped) return;
    this.stop();
    this.#options.onFailure(reason);
  }
}
