#!/usr/bin/env bash
# Installs the package into empty folders, from a tarball and from the committed HEAD, and runs it.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server" || true; rm -rf "$scratch"' EXIT

(cd "$project" && npm pack --silent --pack-destination "$scratch" >/dev/null)

for package in "$scratch"/feedlint-*.tgz "git+file://$project"; do
  cd "$(mktemp -d "$scratch/try.XXXXXX")"
  echo '{}' >package.json
  npm install --silent --no-audit --no-fund "$package"
  hotel=node_modules/feedlint/examples/hotel
  npx --no-install feedlint check "$hotel"
  npx --no-install feedlint simulate "$hotel" --checkin 2027-05-06 --nights 3 --booked 2027-02-01 |
    grep -F '360.38 EUR'
  node --input-type=module -e 'import { check, loadFeeds, simulate } from "feedlint"'

  # The server starts, stores a message and prices it, as a command and from the library.
  node_modules/.bin/feedlint serve "$hotel" --store sent --port 0 >serve.out &
  server=$!
  for _ in $(seq 300); do [ -s serve.out ] && break || sleep 0.1; done
  address=$(head -n 1 serve.out)
  curl -fsS --noproxy '*' --data-binary "@$hotel/../proposed/promotions.xml" \
    "$address/travel/hotels/uploads/promotions" | grep -F '<Success/>'
  curl -fsS --noproxy '*' "$address/api/simulate?checkin=2027-05-06&nights=3&booked=2027-02-01" |
    grep -F '"total": "340.24"'
  curl -fsS --noproxy '*' "$address/" | grep -F /page/main.js
  curl -fsS --noproxy '*' "$address/page/main.js" >/dev/null
  kill "$server"
  wait "$server"
  server=
  node --input-type=module -e 'import { serve } from "feedlint";
    const server = await serve([], { store: "sent", port: 0 });
    console.log(await (await fetch(`${server.address}/api/hotels`)).text());
    await server.close();' | grep -F quay-house

  # The types must compile without skipLibCheck, in a project that has no other types installed.
  cp "$project/test/released/consumer.ts" consumer.mts
  cp consumer.mts consumer.cts
  for module in node16 nodenext; do
    "$project/node_modules/.bin/tsc" --strict --module "$module" consumer.mts consumer.cts
  done
  node consumer.mjs
  # Node can require an ES module from 20.19 on.
  if [ "$(node -p process.features.require_module)" = true ]; then node consumer.cjs; fi
done
