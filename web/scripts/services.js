// What the Go program asks of JavaScript. It comes with Go's runtime, so that it does not hold up the first paint.

globalThis.goappGetenv = () => "";
globalThis.polyplayBoundedJSON = boundedJSON;
globalThis.polyplayOpening = () => packedPart("opening");
globalThis.polyplayWebPage = webPage;
