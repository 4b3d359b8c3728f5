- id: feedlint
  name: feedlint
  description: Check hotel price feeds as one feed set.
  entry: feedlint check
  language: node
  # A change to one file can break another, so the whole set is checked each time.
  pass_filenames: false
  files: (\.(xml|csv|tsv|gz|zip)|feedlint\.config\.json|feedlint-baseline\.json)$
