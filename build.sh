#!/bin/sh
# Builds, serves, tests, lints and measures Stopline.
set -eu
cd "$(dirname "$0")"

usage() {
	cat <<'END'
./build.sh                 build dist/, dist/stopline.html and .build/stopline-site.zip (needs only Go)
./build.sh brotli          build, with Brotli copies for a server that can send them
./build.sh netlify         build, with what Netlify needs to send Brotli
./build.sh serve [PORT]    build, then serve on loopback with Brotli and the headers of netlify.toml
./build.sh draft           build dist/ quickly, with no compression and no zip
./build.sh pictures        make the pictures in docs/ again, in Chromium
./build.sh test            run every test: native, as WebAssembly, and in browsers
./build.sh browser [NAME]  run the browser tests whose names match, on a draft
./build.sh lint            run golangci-lint, go vet and tsc
./build.sh bench [NAME]    run the benchmarks whose names match, as WebAssembly or in Chromium

"go test -short ./..." is the quick check. It needs only Go.
END
}

fail() {
	printf 'build.sh: %s\n' "$*" >&2
	exit 1
}

step() { printf '\n== %s\n' "$*"; }

have() { command -v "$1" >/dev/null 2>&1; }

# Whether the program from a Debian package is there, under any of its usual names.
installed() {
	case $1 in
	chromium) [ -n "${STOPLINE_CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome ;;
	chromium-headless-shell) have "$1" || [ -n "${STOPLINE_CHROMIUM:-}" ] || ! grep -qs ^ID=debian /etc/os-release ;; # It only saves time.
	firefox-esr) [ -n "${STOPLINE_FIREFOX:-}" ] || have firefox-esr || have firefox ;;
	webkit2gtk-driver) [ -n "${STOPLINE_WEBKIT:-}" ] || have WebKitWebDriver ;;
	xvfb) [ -n "${STOPLINE_XVFB:-}" ] || have Xvfb ;;
	r-base-core) have Rscript ;;
	r-cran-jsonlite) have Rscript && Rscript -e 'library(jsonlite)' >/dev/null 2>&1 ;;
	libreoffice-writer) have soffice && { ! have dpkg || have lowriter; } ;;
	libreoffice-calc | libreoffice-impress) have soffice && { ! have dpkg || have "lo${1#*-}"; } ;;
	poppler-utils) have pdftotext && have pdfinfo ;;
	nodejs) have node ;;
	*) have "$1" ;;
	esac
}

# Installs those of the named Debian packages that are missing, or says what to install.
need() {
	missing=
	for package in "$@"; do
		installed "$package" || missing="$missing $package"
	done
	[ -n "$missing" ] || return 0
	advice="please install:$missing
  On Debian: sudo apt-get install$missing
  Elsewhere, put the same programs on PATH. STOPLINE_CHROMIUM, STOPLINE_FIREFOX and STOPLINE_WEBKIT can name the browsers."
	have apt-get || fail "$advice"
	as_root='env'
	if [ "$(id -u)" -ne 0 ]; then
		{ have sudo && sudo -n true 2>/dev/null; } || fail "$advice"
		as_root='sudo -n env'
	fi
	step "Installing$missing"
	$as_root apt-get update -qq || echo 'The package lists could not all be updated; trying with those at hand.'
	# shellcheck disable=SC2086 # one word for each package
	$as_root DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null || fail "$advice"
}

# Installs axe-core and TypeScript, at the versions of the lock file.
need_node_modules() {
	cmp -s web/package-lock.json web/node_modules/.installed && return 0
	need nodejs npm
	(cd web && npm ci --ignore-scripts --no-audit --no-fund) || fail 'please run "npm ci" in web/'
	cp web/package-lock.json web/node_modules/.installed
}

build() { go run -buildvcs=false ./internal/dev/site/cmd "$@"; }

# The folders of the packages that run in the browser.
product() { GOOS=js GOARCH=wasm go list ./... | grep -v -e '^stopline/internal/dev/' -e '^stopline/cmd/' | sed 's/^stopline/./'; }

# Runs go test as WebAssembly under Node.js, whose Go runtime has room for only a small environment.
test_wasm() {
	GOOS=js GOARCH=wasm go test -exec "env -i 'PATH=$PATH' 'TMPDIR=${TMPDIR:-/tmp}' '$(go env GOROOT)/lib/wasm/go_js_wasm_exec'" "$@"
}

test_browser() { STOPLINE_DIST="$PWD/dist" go test -count=1 -timeout 60m "$@" ./internal/dev/e2e/...; }

run_tests() {
	need chromium chromium-headless-shell firefox-esr webkit2gtk-driver xvfb r-base-core r-cran-jsonlite \
		libreoffice-writer libreoffice-calc libreoffice-impress poppler-utils nodejs
	need_node_modules
	step 'Building'
	build
	step 'Native tests'
	# shellcheck disable=SC2046 # one word for each package
	go test -timeout 30m $(go list ./... | grep -v '^stopline/internal/dev/e2e')
	# WebAssembly rounds differently, so all that calculates runs again, but for the exhaustive searches. Views and wording do not differ.
	step 'Tests as WebAssembly'
	# shellcheck disable=SC2046
	test_wasm -short -timeout 30m $(product | grep -v -e '^./app' -e '^./internal/report') ./internal/dev/released
	step 'Browser tests'
	# A test spends much of its time waiting on its browser, so more run at once than there are cores.
	test_browser -parallel "$(($(getconf _NPROCESSORS_ONLN) + 1))"
}

run_lint() {
	need_node_modules
	version=$(cat .ci/golangci-lint-version)
	tools="$PWD/.build/golangci-lint-$version"
	if [ ! -x "$tools/golangci-lint" ]; then
		step "Installing golangci-lint $version"
		GOBIN="$tools" go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$version"
	fi
	step 'Go, natively'
	go vet ./...
	"$tools/golangci-lint" run --allow-parallel-runners
	step 'Go, as WebAssembly'
	folders=$(product)
	# shellcheck disable=SC2086 # one word for each folder
	GOOS=js GOARCH=wasm go vet $folders
	# shellcheck disable=SC2086
	GOOS=js GOARCH=wasm "$tools/golangci-lint" run --allow-parallel-runners $folders
	GOOS=js GOARCH=wasm "$tools/golangci-lint" run --allow-parallel-runners --build-tags lean --tests=false ./wasm ./app ./internal/calc
	step 'JavaScript'
	node web/node_modules/typescript/bin/tsc -p web/tsconfig.json
	node web/node_modules/typescript/bin/tsc -p web/tsconfig.sw.json
}

# Each benchmark runs where its code does: the command natively, the page in Chromium, and the rest as WebAssembly.
run_bench() {
	need chromium nodejs
	folders=$(grep -rlE --include='*_test.go' "^func Benchmark[[:alnum:]]*(${1%%/*})" app cmd core internal | sed 's|/[^/]*$||' | sort -u)
	[ -n "$folders" ] || fail "no benchmark matches $1"
	for folder in $folders; do
		step "$folder"
		case $folder in
		internal/dev/e2e)
			build
			test_browser -v -run '^$' -bench "$1" -benchtime 1x
			;;
		cmd/*) go test -run '^$' -bench "$1" "./$folder" ;;
		*) test_wasm -timeout 60m -run '^$' -bench "$1" "./$folder" ;;
		esac
	done
}

have go || fail 'please install Go 1.26 or later: https://go.dev/dl/'

case ${1:-build} in
build) build ;;
brotli | netlify) build -host "$1" ;;
serve) build -host brotli -serve -port "${2:-}" ;;
draft) build -draft ;;
browser) need_node_modules && go test -count=1 -vet=off -v -run "${2:-.}" ./internal/dev/e2e ;;
pictures) go test -count=1 -tags pictures -run Pictures ./internal/dev/e2e ;;
test) run_tests ;;
lint) run_lint ;;
bench) run_bench "${2:-.}" ;;
help | -h | --help) usage ;;
*)
	usage >&2
	exit 2
	;;
esac
