package protocol

import "encoding/json"

// Run plays all of a scenario's runs. Its reply is the JSON of `polyplay run`, with "curves": one for each run.
const Run Method[None, json.RawMessage] = "run"
