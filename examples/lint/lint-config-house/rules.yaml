rules:
  no-tabs: error
  no-todo: warn
  line-length: warn
