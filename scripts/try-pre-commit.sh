#!/usr/bin/env bash
# Installs the hook from the committed HEAD with the real pre-commit, and commits feeds through it.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

export PRE_COMMIT_HOME="$scratch/cache"
export GIT_AUTHOR_NAME=test GIT_AUTHOR_EMAIL=test@example.com
export GIT_COMMITTER_NAME=test GIT_COMMITTER_EMAIL=test@example.com
export GIT_CONFIG_GLOBAL=/dev/null

git init --quiet "$scratch/feeds"
cd "$scratch/feeds"
# `system` keeps pre-commit from downloading a Node of its own.
cat >.pre-commit-config.yaml <<CONFIG
default_language_version:
  node: system
repos:
  - repo: $project
    rev: $(git -C "$project" rev-parse HEAD)
    hooks:
      - id: feedlint
CONFIG
pre-commit install --install-hooks

# Commits all changes, and expects this exit code and this pattern in the output.
expect_commit() {
  local status=0 output
  git add --all
  output=$(git commit --quiet --message test 2>&1) || status=$?
  if [ "$status" != "$1" ] || ! grep -E "$2" <<<"$output"; then
    printf 'expected exit code %s and /%s/, but got %s and:\n%s\n' "$1" "$2" "$status" "$output" >&2
    exit 1
  fi
}

cp -R "$project/examples/hotel" hotel
expect_commit 0 'feedlint\.+Passed'

echo 'Our feeds' >README.md
expect_commit 0 'feedlint\.+.*Skipped'

for name in notes.json notes.txt push.log.1; do
  echo '[]' >"$name"
  expect_commit 0 'feedlint\.+Passed'
done

echo '<Promotions>' >CUT.XML
expect_commit 1 'not-well-formed'

# pre-commit can also install a Node hook as a global package from git, without packing it first.
npm install --global --install-links --prefix "$scratch/global" --no-audit --no-fund \
  "git+file://$project"
"$scratch/global/bin/feedlint" check hotel
