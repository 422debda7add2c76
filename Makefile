PORT ?= 8080
# The zip carries the last commit's date, so that a commit always gives the same bytes.
SOURCE_DATE_EPOCH ?= $(shell git log -1 --format=%ct 2>/dev/null || date +%s)

# Property tests draw the same cases every time. RAPID_SEED=0 draws new ones.
export RAPID_SEED ?= 1

LINTER_VERSION := v2.15.0
LINTER := .cache/golangci-lint-$(LINTER_VERSION)/golangci-lint
NODE_TOOLS := web/node_modules/.package-lock.json
WASM := GOOS=js GOARCH=wasm
# The tools in web/ only ever run natively.
WASM_PACKAGES := ./app/... ./solver/... ./wasm/... ./web/e2e/testdata/probe

COMMIT ?= $(shell git describe --always --abbrev=12 --dirty --exclude '*' 2>/dev/null)
BUILD_COMMAND := go build -trimpath -ldflags '-s -X main.commit=$(COMMIT)'
PLATFORMS := linux-amd64 darwin-arm64 darwin-amd64 windows-amd64

.PHONY: run build dist test test-native lint bench clean

run:
	go run ./web/cmd/site serve -port $(PORT)

build: $(NODE_TOOLS)
	rm -rf dist/site
	go run ./web/cmd/site build -out dist/site
	$(BUILD_COMMAND) -o dist/polyplay ./solver/cmd/polyplay

dist: build
	for platform in $(PLATFORMS); do \
		export GOOS=$${platform%-*} GOARCH=$${platform#*-} CGO_ENABLED=0; \
		$(BUILD_COMMAND) -o dist/polyplay-$$platform$$(go env GOEXE) ./solver/cmd/polyplay || exit 1; \
	done
	go run ./web/cmd/site zip -dir dist/site -out dist/polyplay-site.zip -date $(SOURCE_DATE_EPOCH)
	go run ./web/cmd/site page -dir dist/site -out dist/polyplay.html

# Needs no browser and no npm.
test-native:
	go test $$(go list ./... | grep -v -e /web/e2e -e /web/internal/browser)

test: test-native $(NODE_TOOLS)
	@.ci/need-browser
	go build -o .cache/wasmtest ./web/cmd/wasmtest
	$(WASM) go test -exec "'$(CURDIR)/.cache/wasmtest'" ./wasm/internal/simd -rapid.seed=$(RAPID_SEED)
	go test -count=1 -timeout 30m -p 1 ./web/internal/browser ./web/e2e

lint: $(LINTER) $(NODE_TOOLS)
	@unformatted=$$(gofmt -l app solver wasm web) && test -z "$$unformatted" || \
		{ echo "Run gofmt -w on:" $$unformatted; exit 1; }
	.ci/check-api
	go vet ./...
	$(WASM) go vet $(WASM_PACKAGES)
	$(LINTER) run ./...
	$(WASM) $(LINTER) run $(WASM_PACKAGES)
	cd web && npm run --silent check

bench: $(NODE_TOOLS)
	@.ci/need-browser chromium
	@.ci/need-peers
	go test -p 1 -run '^$$' -bench . ./solver/...
	go run ./web/cmd/bench

clean:
	rm -rf dist .cache web/node_modules

$(LINTER):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)

$(NODE_TOOLS): web/package.json web/package-lock.json
	@command -v npm >/dev/null || { echo "A release and the checks need npm. On Debian: sudo apt-get install npm"; exit 1; }
	cd web && npm ci --ignore-scripts --no-audit --no-fund
