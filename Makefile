# The driver would otherwise probe cloud metadata addresses on its first connect.
export SNOWFLAKE_DISABLE_PLATFORM_DETECTION := true

RELEASE   := -buildvcs=auto -trimpath -tags minicore_disabled -ldflags '-s -w'
LINT      := go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
VULN      := go run golang.org/x/vuln/cmd/govulncheck@v1.10.0
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
FUZZTIME  := 3m

.PHONY: build install test race test-live lint vuln bench fuzz docs pictures dist

build:
	CGO_ENABLED=0 go build $(RELEASE) .

install:
	CGO_ENABLED=0 go install $(RELEASE) .

# The tests mostly wait on the driver's retries, so more can run at once than there are cores.
test:
	go test -parallel 8 $(TESTFLAGS) ./...

# These two packages hold nearly all of the concurrency.
race:
	CGO_ENABLED=1 go test -race -parallel 8 ./ui ./internal/account

test-live:
	SNOWAUTH_TEST_CONNECTION='$(CONNECTION)' go test -tags live -count=1 -v -run TestLive ./internal/snowflake

lint:
	go mod tidy -diff
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not formatted: $$unformatted"; exit 1; }
	go vet -tags live,pictures ./...
	CGO_ENABLED=0 GOOS=darwin go vet ./...
	CGO_ENABLED=0 GOOS=windows go vet ./...
	$(LINT) run

# It fetches the vulnerability database, so it is not part of CI.
vuln:
	$(VULN) ./...

bench:
	go test -run '^$$' -bench . -benchtime 101x ./internal/stories
	go test -p 1 -run '^$$' -bench . ./ui ./internal/sqlread ./internal/verify

fuzz:
	set -e; for target in FuzzCheck FuzzRead FuzzCheckPage FuzzReadPage; do \
		go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) ./internal/sqlread; \
	done

docs:
	go test ./internal/cli ./internal/knownerror -run TestReferencePageIsCurrent -update

pictures:
	go test -tags pictures -count=1 -run TestPictures ./internal/stories

# Windows 10 and later unpack .tar.gz too, so one format serves all.
dist:
	rm -rf dist
	set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; name=snowauth_$${os}_$$arch; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$$arch go build $(RELEASE) -o dist/$$name/ .; \
		mkdir dist/$$name/assets; cp -R README.md docs dist/$$name/; cp assets/*.svg dist/$$name/assets/; \
		tar -C dist -czf dist/$$name.tar.gz $$name; rm -r dist/$$name; \
	done
	cd dist && $$(command -v sha256sum || echo shasum -a 256) *.tar.gz > checksums.txt
