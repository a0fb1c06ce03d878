/** What a server has to finish before its instances may close. */
export class RunningWork {
  readonly #running = new Set<Promise<unknown>>();

  /** Gives `work` back: its failure is for whoever started it. */
  track<T>(work: Promise<T>): Promise<T> {
    const forget = () => void this.#running.delete(work);
    this.#running.add(work);
    work.then(forget, forget);
    return work;
  }

  /** Also waits for work that starts meanwhile. */
  async finished(): Promise<void> {
    while (this.#running.size > 0) await Promise.allSettled(this.#running);
  }
}
