package browser

// countWorkers keeps, in the top page, how many workers it and its frames have now and have had at once.
const countWorkers = `{
	const count = top.workerCount ??= {now: 0, most: 0};
	const running = new Set();
	// A frame's workers end with it.
	addEventListener("pagehide", () => running.forEach((worker) => worker.terminate()));
	globalThis.Worker = class extends Worker {
		constructor(...args) {
			super(...args);
			running.add(this);
			count.most = Math.max(count.most, ++count.now);
		}
		terminate() {
			if (running.delete(this)) count.now--;
			super.terminate();
		}
	};
}`

// CountWorkers gives a page, whose frames are all of its own origin, the global workerCount with "now" and "most".
func CountWorkers() Option { return Script(countWorkers) }
