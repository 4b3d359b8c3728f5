- id: feedlint
  name: feedlint
  description: Check hotel price feeds as one feed set.
  entry: feedlint check
  language: node
  # A change to one file can break another, so the whole set is checked each time.
  pass_filenames: false
  # The config and the baseline are JSON. A rotated log has a number or a date after its extension.
  files: '(?i)\.(xml|csv|tsv|txt|json|gz|tgz|tar|zip|(log|jsonl|ndjson)([._-]\d[\d._T-]*)?)$'
